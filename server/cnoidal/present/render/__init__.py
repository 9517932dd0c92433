"""Layouts: a page for a terminal or for LaTeX, and reports as JSON."""
