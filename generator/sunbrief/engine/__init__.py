"""Physics and money as pure functions over arrays: no files, plots or wording."""
