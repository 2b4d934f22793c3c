"""How far the result moves with each assumption."""
