"""Whether a PDF's numbers, pages and findings follow from the study inside it."""
