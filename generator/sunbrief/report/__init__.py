"""From results to charts, tables and Markdown pages."""
