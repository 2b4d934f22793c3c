"""Two revisions of a study, compared."""
