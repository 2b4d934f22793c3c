"""A study's results beside those of other methods and models."""
