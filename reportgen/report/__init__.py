"""Plots, HTML, PDF and workbook from results."""
