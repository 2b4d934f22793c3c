"""A. C. Allsop (2025), "A procedure for calculation of single-fetch dependent mean and gust wind profiles"."""
