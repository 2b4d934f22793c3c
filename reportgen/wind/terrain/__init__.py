"""Speed-up over real ground: linear flow, separation, turbulence, and EN A.3 fitted to a section."""
