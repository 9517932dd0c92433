"""One statement on its way from text to a syntax tree. What stops it becomes its diagnostic."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import pairwise

from cnoidal import limits
from cnoidal.diagnostic import Diagnostic, Span
from cnoidal.language import oversights
from cnoidal.language.asides import after_label, without_numbers, without_remarks
from cnoidal.language.faults import Fault
from cnoidal.language.grammar import parse_tokens
from cnoidal.language.layout import Passage
from cnoidal.language.lexer import is_latex, scan
from cnoidal.language.punctuation import decimal_comma, punctuate, without_braces
from cnoidal.language.syntax import Factor, Item, Script, Token

_PROGRAM = re.compile(r"[dD]iff\b|Derivative|\bD\[")


@dataclass(slots=True)
class Draft:
    """A statement of `text`. Its hints and its error go to `diagnostics`."""

    text: str
    passage: Passage
    diagnostics: list[Diagnostic]
    tokens: list[Token] = field(default_factory=list)
    items: list[Item] = field(default_factory=list)
    #: The items after a claim's `where`.
    where: list[Item] = field(default_factory=list)
    failed: bool = False

    @property
    def kind(self) -> str:
        """Its keyword, or "equation"."""
        return self.passage.kind

    @property
    def source(self) -> str:
        """Its text after the keyword."""
        return self.text[self.passage.body : self.passage.span.end]

    @property
    def is_latex(self) -> bool:
        """Whether it is written in LaTeX."""
        return is_latex(self.source)

    @property
    def is_program(self) -> bool:
        """Whether it is written in Maple, Mathematica or SymPy."""
        return bool(_PROGRAM.search(self.source))

    @contextmanager
    def guard(self) -> Iterator[None]:
        """Turn what stops the reading into a diagnostic."""
        try:
            yield
        except Fault as fault:
            found = (decimal_comma(self.tokens) or fault).diagnostic
        except limits.LimitExceeded as exceeded:
            found = exceeded.diagnostic(self.passage.span)
        except RecursionError:
            found = limits.LimitExceeded(limits.NESTING).diagnostic(self.passage.span)
        else:
            return
        self.diagnostics.append(found)
        self.failed = True

    def scan(self) -> None:
        """Find the tokens, without labels and remarks."""
        text, passage, notes = self.text, self.passage, self.diagnostics
        span = Span(passage.body, passage.span.end)
        limits.STATEMENT_SIZE.check(span.end - span.start, Span(passage.span.start, span.start + 1))
        if self.kind == "equation":
            if slip := oversights.misspelt_keyword(text, passage):
                raise Fault(slip.message, slip.span, *slip.fixes)
            span = after_label(text, span, notes)
        self.tokens, fault = scan(text, span)
        if fault:
            raise fault
        if self.kind in ("equation", "solution"):
            self.tokens = without_braces(without_numbers(self.tokens, text, span, notes))
        self.tokens = without_remarks(self.tokens, text, notes, in_equation=self.kind == "equation")

    def parse(self) -> None:
        """Find the items. An empty `parameters` line, and LaTeX that shows nothing, have none."""
        for token in self.tokens:
            if token.type == "_WHERE" and self.kind == "equation":
                token.type = "_COMMA"
        tokens = punctuate(self.tokens)
        if not tokens and self.kind in ("equation", "parameters"):
            return
        if self.kind != "equation":
            keyword = Span(self.passage.span.start, self.passage.body)
            tokens = [Token("SOLUTION" if self.kind == "solution" else "KEYWORD", self.kind, keyword), *tokens]
        self.items, self.where = parse_tokens(tokens, self.text, self.passage.span)

    def subscripted(self) -> list[Factor]:
        """The names with a subscript, which show a statement's functions even if it has an error."""
        return [
            Factor(name, name.span, [Script("subscript", subscript.span, subscript.parts)])
            for name, subscript in pairwise(self.tokens)
            if name.type == "NAME" and subscript.type == "SUBSCRIPT"
        ]
