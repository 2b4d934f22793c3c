"""The rules that hold for every method, one module to a subject."""
