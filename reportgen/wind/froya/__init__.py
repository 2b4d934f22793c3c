"""Andersen and Løvseth (1992), The maritime turbulent wind field: extended analysis of the Frøya data base.

A clause such as "Frøya (4.1.9)" is equation 9 of the report's section 4.1. Its chapter 2 and 8 are numbered whole.
"""
