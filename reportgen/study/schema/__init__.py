"""The keys of a study, their types and their defaults."""
