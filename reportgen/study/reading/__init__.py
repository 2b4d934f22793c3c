"""YAML and tables to a validated study, or to every fault in them."""
