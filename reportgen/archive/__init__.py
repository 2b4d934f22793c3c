"""A folder of signed appendices that is readable without this program, and an index to search it."""
