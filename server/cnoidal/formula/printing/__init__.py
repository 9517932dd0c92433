"""Formulas as text: the .pde notation, Python, Unicode and LaTeX."""

from cnoidal.formula.printing.code import plain, python
from cnoidal.formula.printing.core import Formula
from cnoidal.formula.printing.tex import latex, latex_lines
from cnoidal.formula.printing.text import unicode, unicode_terms

__all__ = ["Formula", "latex", "latex_lines", "plain", "python", "unicode", "unicode_terms"]
