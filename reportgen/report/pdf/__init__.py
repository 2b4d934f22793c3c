"""HTML to a PDF/A-3b file."""
