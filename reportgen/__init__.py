"""Wind calculation appendices from YAML studies."""
