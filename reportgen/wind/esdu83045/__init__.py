"""ESDU 83045, Strong winds in the atmospheric boundary layer, Part 2: discrete gust speeds."""
