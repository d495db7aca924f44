"""Our side of each check: one module for each file of `../data`."""
