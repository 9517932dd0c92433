"""Text to problems. Each statement is parsed alone; then the problem's names are settled and each is given meaning."""

import re
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import pairwise
from typing import cast

from cnoidal import limits
from cnoidal.diagnostic import Diagnostic, Span
from cnoidal.formula import Relation
from cnoidal.language import layout, oversights, solutions, statements
from cnoidal.language.accents import settle_letters
from cnoidal.language.asides import after_label, without_numbers, without_remarks
from cnoidal.language.faults import Fault
from cnoidal.language.flattened import flattened_functions, restored
from cnoidal.language.grammar import parse_tokens
from cnoidal.language.layout import Passage
from cnoidal.language.leibniz import read_leibniz
from cnoidal.language.lexer import is_latex, scan
from cnoidal.language.model import (
    Claim,
    Degrees,
    Document,
    Equation,
    Occurrence,
    Problem,
    Requested,
    Role,
    Statement,
    StatementKind,
)
from cnoidal.language.punctuation import decimal_comma, punctuate, without_braces
from cnoidal.language.scope import Reading, Scope
from cnoidal.language.screening import screen
from cnoidal.language.spelling import INVISIBLE, is_single
from cnoidal.language.survey import survey
from cnoidal.language.syntax import Factor, Item, Script, Term, Token, terms_in
from cnoidal.language.systems import read_calls
from cnoidal.language.wrappers import unwrap

_ROLES: dict[str, Role] = {"functions": "function", "variables": "variable", "parameters": "parameter"}
_MATHEMATICA = re.compile(r"\b(?:D|Derivative) *\[|['′)] *\[|∂|PartialD")
_PROGRAM = re.compile(r"[dD]iff\b|Derivative|\bD\[")
_FRAMES_PER_LEVEL = 25


def parse(text: str) -> Document:
    """Read a file. Whatever cannot be read gives a diagnostic at its place, and the rest is still read."""
    if refusal := screen(text):
        return Document(text, (), (refusal,))
    if (frames := _FRAMES_PER_LEVEL * limits.NESTING.value) > sys.getrecursionlimit():
        sys.setrecursionlimit(min(frames, 10**6))
    problems: list[Problem] = []
    diagnostics: list[Diagnostic] = []
    for span in layout.problem_spans(text):
        reader = _ProblemReader(text, layout.passages(text, span))
        if problem := reader.read():
            problems.append(problem)
        diagnostics += reader.distinct_diagnostics()
    return Document(text, tuple(problems), tuple(diagnostics))


def problem_spans(text: str) -> list[Span]:
    """Spans that partition `text`, with at most one problem in each. Parsing them one by one is parsing the whole."""
    return [Span(0, len(text))] if screen(text) else layout.problem_spans(text)


@dataclass(slots=True)
class _Draft:
    """A statement on its way through the stages."""

    passage: Passage
    tokens: list[Token] = field(default_factory=list)
    items: list[Item] = field(default_factory=list)
    where: list[Item] = field(default_factory=list)
    failed: bool = False


class _ProblemReader:
    def __init__(self, text: str, passages: list[Passage]) -> None:
        self.text = text
        self.passages = passages
        self.drafts = [_Draft(each) for each in passages if each.kind not in ("problem", "title", "preamble")]
        self.scope = Scope()
        self.diagnostics: list[Diagnostic] = []
        self.occurrences: list[Occurrence] = []
        self.equations: list[Equation] = []
        self.assumptions: list[Relation] = []
        self.claims: list[Claim] = []
        self.degrees: Degrees | None = None
        self.requested = Requested()

    def read(self) -> Problem | None:
        self.diagnostics += oversights.titles(self.text, self.passages)
        broken = any(diagnostic.severity == "error" for diagnostic in self.diagnostics)
        if not self.drafts and not any(passage.kind == "problem" for passage in self.passages):
            return None
        for draft in self.drafts:
            with self.guard(draft):
                self.scan(draft)
        self.settle_spelling()
        words = Counter(token.text for draft in self.drafts for token in draft.tokens)
        for draft in self.pending():
            with self.guard(draft):
                self.parse(draft, words)
        self.settle_names()
        for draft in self.pending("equation"):
            reading = self.reading(draft)
            for item in draft.items:
                reading.failed = False
                with self.guard(draft, reading):
                    self.equations += [statements.equation(item, reading)][reading.failed :]
        named = {found.name for found in self.occurrences if found.role == "parameter"}
        parameters = [name for name, role in self.scope.declared.items() if role == "parameter"]
        parameters = parameters if "parameter" in self.scope.declarations else sorted(named)
        self.scope.declared |= dict.fromkeys(parameters, "parameter")
        for draft in self.pending("solution", "assume", "degrees"):
            self.read_remark(draft)
        return self.problem(tuple(parameters), broken)

    def pending(self, *kinds: str) -> list[_Draft]:
        return [draft for draft in self.drafts if not draft.failed and (not kinds or draft.passage.kind in kinds)]

    def source(self, draft: _Draft) -> str:
        return self.text[draft.passage.body : draft.passage.span.end]

    @contextmanager
    def guard(self, draft: _Draft, reading: Reading | None = None) -> Iterator[None]:
        """Turn what stops the reading of a statement into its diagnostic."""
        try:
            yield
        except Fault as fault:
            found = (decimal_comma(draft.tokens) or fault).diagnostic
            found = oversights.misspelt_keyword(self.text, draft.passage) or found
        except limits.LimitExceeded as exceeded:
            found = exceeded.diagnostic(draft.passage.span)
        except RecursionError:
            found = limits.LimitExceeded(limits.NESTING).diagnostic(draft.passage.span)
        else:
            draft.failed |= reading is not None and reading.failed
            return
        self.diagnostics.append(found)
        draft.failed = True

    def scan(self, draft: _Draft) -> None:
        passage = draft.passage
        span = Span(passage.body, passage.span.end)
        limits.STATEMENT_SIZE.check(span.end - span.start, Span(passage.span.start, span.start + 1))
        if passage.kind == "equation":
            if slip := oversights.misspelt_keyword(self.text, passage):
                raise Fault(slip.message, slip.span, *slip.fixes)
            span = after_label(self.text, span, self.diagnostics)
        draft.tokens = scan(self.text, span)
        if passage.kind in ("equation", "solution"):
            draft.tokens = without_braces(without_numbers(draft.tokens, self.text, span, self.diagnostics))
        draft.tokens = without_remarks(
            draft.tokens, self.text, self.diagnostics, in_equation=passage.kind == "equation"
        )

    def settle_spelling(self) -> None:
        """Read the letters whose meaning depends on the rest of the problem."""
        settle_letters([draft.tokens for draft in self.drafts], self.diagnostics)
        declared = {token.text for draft in self.pending(*_ROLES) for token in draft.tokens}
        equations = [draft for draft in self.drafts if draft.passage.kind == "equation"]
        if functions := flattened_functions([draft.tokens for draft in equations], declared):
            for draft in self.pending("equation"):
                with self.guard(draft):
                    draft.tokens = restored(draft.tokens, functions, declared, self.text, self.diagnostics)

    def parse(self, draft: _Draft, words: Counter[str]) -> None:
        passage = draft.passage
        for token in draft.tokens:
            if token.type == "_WHERE" and passage.kind == "equation":
                token.type = "_COMMA"
        tokens = punctuate(draft.tokens)
        if passage.kind != "equation":
            keyword = Span(passage.span.start, passage.body)
            if passage.kind == "parameters" and not tokens:
                self.scope.declarations["parameter"] = keyword.end
                return
            tokens = [Token("SOLUTION" if passage.kind == "solution" else "KEYWORD", passage.kind, keyword), *tokens]
        elif not tokens:
            return
        draft.items, draft.where = parse_tokens(tokens, self.text, passage.span)
        if passage.kind in _ROLES:
            statements.declare(_ROLES[passage.kind], draft.items, draft.items[-1].span.end, self.reading(draft))
        elif passage.kind == "equation":
            oversights.check_commas(draft.items)
            found = unwrap(draft.items, words, bool(_PROGRAM.search(self.source(draft))))
            draft.items = found.equations
            conditions = [item for item in draft.items[1:] if statements.is_condition(item)]
            if conditions:  # u_t + a u u_x = 0, a > 0
                draft.items = [
                    item for item in draft.items if not statements.is_condition(item) or item is draft.items[0]
                ]
                remark = Passage("assume", passage.span, passage.body, passage.indent)
                self.drafts.append(_Draft(remark, draft.tokens, conditions))
            self.diagnostics += found.notes
            for role, items, end in found.declarations:
                for term in terms_in(items):
                    term.factors = read_calls(term.factors, jets=False)
                statements.declare(role, items, end, self.reading(draft))
            self.requested = found.requested or self.requested
            if found.degrees:
                values = [(self.scope.functions[int(number) - 1], degree) for number, degree in found.degrees.values]
                self.degrees = Degrees(tuple(values), found.degrees.span)

    def settle_names(self) -> None:
        """Bring every derivative to one form, and then tell functions, variables and parameters apart."""
        equations = [draft for draft in self.drafts if draft.passage.kind == "equation"]
        calls = any(_MATHEMATICA.search(self.source(draft)) for draft in equations)
        terms: list[Term] = []
        for draft in self.pending("equation", "solution", "assume"):
            is_equation = draft.passage.kind == "equation"
            jets = is_equation and not calls and not is_latex(self.source(draft))
            with self.guard(draft):
                found = []
                for term in terms_in(draft.items + draft.where):
                    term.factors = read_leibniz(read_calls(term.factors, jets), self.scope.declared)
                    found.append(term)
                terms += found if is_equation else []
        stray = [factor for draft in equations if draft.failed for factor in _subscripted(draft.tokens)]
        items = [item for draft in equations if not draft.failed for item in draft.items]
        items = [item for item in items if not statements.is_condition(item)]
        self.scope.claimed = {token.text for draft in self.pending("solution")[:1] for token in draft.tokens}
        self.diagnostics += survey(self.scope, items, terms, stray)

    def reading(self, draft: _Draft) -> Reading:
        tokens = draft.tokens
        reading = Reading(self.text, self.scope, self.diagnostics, self.occurrences, latex=is_latex(self.source(draft)))
        reading.program = bool(_PROGRAM.search(self.source(draft)))
        if any(token.type == "TIMES" for token in tokens):
            reading.starred = frozenset(word.text for word, sign in pairwise(tokens) if sign.type == "TIMES")
        if draft.passage.kind != "equation":
            reading.in_equation = False
            reading.letters = frozenset(
                token.text for token in tokens if token.type == "NAME" and is_single(token.text)
            )
        return reading

    def read_remark(self, draft: _Draft) -> None:
        """Read a statement that is about the equations."""
        reading, span = self.reading(draft), draft.passage.span
        with self.guard(draft, reading):
            if draft.passage.kind == "solution":
                self.claims += [solutions.claim(draft.items, draft.where, span, reading)][reading.failed :]
            elif draft.passage.kind == "assume":
                first = len(self.occurrences)
                relations = statements.conditions(draft.items, reading)
                oversights.check_assumed(self.occurrences[first:], reading)
                self.assumptions += [] if reading.failed else relations
            elif self.degrees:
                raise Fault("A problem has one degrees statement. Put them all in it, with commas between.", span)
            elif (degrees := statements.degrees(draft.items, span, reading)) and not reading.failed:
                self.degrees = degrees

    def problem(self, parameters: tuple[str, ...], broken: bool) -> Problem:
        scope, heading = self.scope, next((each for each in self.passages if each.kind == "problem"), None)
        stated = [each for each in self.passages if each.kind not in ("title", "preamble")]
        span = Span(stated[0].span.start, stated[-1].span.end)
        broken |= any(draft.failed for draft in self.drafts if draft.passage.kind != "solution")
        if not broken and (slip := oversights.in_system(self.text, stated, self.equations, scope)):
            self.diagnostics.append(slip)
            broken = True
        name = self.text[heading.body : heading.span.end].strip().strip(INVISIBLE) if heading else ""
        return Problem(
            name=name or None,
            functions=tuple(scope.functions),
            variables=tuple(scope.variables),
            parameters=parameters,
            equations=tuple(self.equations),
            span=span,
            assumptions=tuple(self.assumptions),
            degrees=self.degrees,
            claims=tuple(self.claims),
            requested=self.requested,
            broken=broken,
            statements=tuple(Statement(cast(StatementKind, each.kind), each.span) for each in stated),
            occurrences=tuple(sorted(dict.fromkeys(self.occurrences), key=lambda found: found.span.start)),
        )

    def distinct_diagnostics(self) -> list[Diagnostic]:
        """In the order of the text. The same hint is given once."""
        ordered = sorted(self.diagnostics, key=lambda diagnostic: diagnostic.span.start)
        distinct: dict[object, Diagnostic] = {}
        for each in ordered:
            distinct.setdefault(each.message if each.severity == "hint" else (each.message, each.span), each)
        return list(distinct.values())


def _subscripted(tokens: list[Token]) -> list[Factor]:
    """The names with a subscript in a statement that has an error, which still show what its functions are."""
    return [
        Factor(name, name.span, [Script("subscript", subscript.span, subscript.parts)])
        for name, subscript in pairwise(tokens)
        if name.type == "NAME" and subscript.type == "SUBSCRIPT"
    ]
