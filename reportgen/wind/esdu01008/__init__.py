"""ESDU 01008 (2001), "Computer program for wind speeds and turbulence properties", over flat terrain."""
