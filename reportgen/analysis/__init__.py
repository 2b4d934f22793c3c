"""A Study to Results: the basic speed, the method, the envelope and the faces."""
