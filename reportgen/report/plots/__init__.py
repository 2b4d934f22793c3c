"""Plots, diagrams and maps, as SVG."""
