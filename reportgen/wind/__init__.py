"""The physics, with one module or folder for each publication. Arrays in, frozen results out, no files."""
