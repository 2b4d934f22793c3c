"""What an appendix carries inside it, so that it can be recalculated with nothing else to hand."""
