"""Changing one value in a study's text, and leaving the rest as it was typed."""
