"""Exposure by the UK National Annex to BS EN 1991-1-4, with a closed-form approximation to Figures NA.3 to NA.8."""
