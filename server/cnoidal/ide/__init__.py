"""Editor features as plain data, in offsets. Nothing here knows of LSP, or waits for anything.

Each feature is a function of a `Snapshot` of the text and, where results matter, of the `Knowledge` gained so far.
"""

from cnoidal.ide.actions import actions
from cnoidal.ide.completion import completions
from cnoidal.ide.diagnostics import diagnostics
from cnoidal.ide.formatting import formatting
from cnoidal.ide.hints import hints
from cnoidal.ide.hover import hover
from cnoidal.ide.insertion import insert_lines, insert_solutions
from cnoidal.ide.knowledge import Knowledge, Outcome, Request, Solving
from cnoidal.ide.lenses import lenses
from cnoidal.ide.model import Action, Command, Formula, Lens, Link, Part, Refused, Symbol, Text
from cnoidal.ide.names import definition, prepare_rename, references, rename, tokens
from cnoidal.ide.offers import default_request, next_step
from cnoidal.ide.rendering import markdown, plaintext
from cnoidal.ide.snapshot import Entry, Piece, Snapshot, read
from cnoidal.ide.structure import folds, outline
from cnoidal.ide.substitution import substitute

__all__ = [
    "Action",
    "Command",
    "Entry",
    "Formula",
    "Knowledge",
    "Lens",
    "Link",
    "Outcome",
    "Part",
    "Piece",
    "Refused",
    "Request",
    "Snapshot",
    "Solving",
    "Symbol",
    "Text",
    "actions",
    "completions",
    "default_request",
    "definition",
    "diagnostics",
    "folds",
    "formatting",
    "hints",
    "hover",
    "insert_lines",
    "insert_solutions",
    "lenses",
    "markdown",
    "next_step",
    "outline",
    "plaintext",
    "prepare_rename",
    "read",
    "references",
    "rename",
    "substitute",
    "tokens",
]
