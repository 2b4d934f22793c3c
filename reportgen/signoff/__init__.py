"""Signing an appendix, and proving later who signed it and that its numbers recalculate."""

import warnings

# pyHanko imports cryptography's DSA classes, which would put this on every user's screen.
warnings.filterwarnings("ignore", message="DSA is deprecated")
