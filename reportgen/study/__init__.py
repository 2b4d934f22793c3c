"""Text to a validated, frozen Study that remembers the line of each value."""
