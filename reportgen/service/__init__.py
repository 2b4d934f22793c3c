"""The web service: pages and an API over the functions that the command line calls. It calculates nothing itself."""
