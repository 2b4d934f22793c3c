"""Someone else's figures, compared with ours step by step."""
