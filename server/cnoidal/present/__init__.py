"""Results as text, LaTeX, JSON, code and plots."""

from cnoidal.present.document import latex_document
from cnoidal.present.exports import FORMATS, export
from cnoidal.present.exports.pde import statement

__all__ = ["FORMATS", "export", "latex_document", "statement"]
