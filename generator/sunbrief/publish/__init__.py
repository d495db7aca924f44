"""From Markdown to the site, the PDFs and the exports."""
