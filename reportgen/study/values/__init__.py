"""Numbers, dates and text as people type them."""
