"""The rules of the UK annex, which apply only to a study under it."""
