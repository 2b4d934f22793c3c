"""Whether the sheets say what the embedded study gives. It reads their text, and does not draw them."""
