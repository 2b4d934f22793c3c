"""What the methods share. Every other module in `methods/` is a method."""
