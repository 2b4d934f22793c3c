"""Zones, coefficients and forces. It asks for q_p at a height, and knows no method."""
