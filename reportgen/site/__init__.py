"""Places and map data: elevation grids, the ground around a site, and the survey."""
