"""A direction's orography factor, from a typed hill, a grid or sections."""
