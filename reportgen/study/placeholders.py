"""The starter study's stand-ins for a real job's details."""

EXAMPLE_TITLE = "Example project"
EXAMPLE_NUMBER = "00000"
EXAMPLE_SOURCE = "Example value, not for design"
