"""Text to problems. Each statement is parsed alone; then the problem's names are settled and each is given meaning."""

import re
import sys
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from typing import cast

from cnoidal import limits
from cnoidal.diagnostic import Diagnostic, Span
from cnoidal.formula import Relation
from cnoidal.language import layout, oversights, solutions, statements
from cnoidal.language.accents import settle_letters
from cnoidal.language.draft import Draft
from cnoidal.language.faults import Fault
from cnoidal.language.flattened import flattened_functions, restored
from cnoidal.language.layout import Passage
from cnoidal.language.leibniz import read_leibniz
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
from cnoidal.language.scope import Reading, Scope
from cnoidal.language.screening import screen
from cnoidal.language.spelling import INVISIBLE, is_single
from cnoidal.language.survey import survey
from cnoidal.language.syntax import Term, terms_in
from cnoidal.language.systems import read_calls
from cnoidal.language.wrappers import unwrap

_ROLES: dict[str, Role] = {"functions": "function", "variables": "variable", "parameters": "parameter"}
_MATHEMATICA = re.compile(r"\b(?:D|Derivative) *\[|['′)] *\[|∂|PartialD")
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


class _ProblemReader:
    def __init__(self, text: str, passages: list[Passage]) -> None:
        self.text = text
        self.passages = passages
        self.diagnostics = oversights.titles(text, passages)
        unread = ("problem", "title", "preamble")
        self.drafts = [Draft(text, each, self.diagnostics) for each in passages if each.kind not in unread]
        self.scope = Scope()
        self.occurrences: list[Occurrence] = []
        self.equations: list[Equation] = []
        self.assumptions: list[Relation] = []
        self.claims: list[Claim] = []
        self.degrees: Degrees | None = None
        self.requested = Requested()

    def read(self) -> Problem | None:
        broken = any(diagnostic.severity == "error" for diagnostic in self.diagnostics)
        if not self.drafts and not any(passage.kind == "problem" for passage in self.passages):
            return None
        self.each(self.pending(), Draft.scan)
        self.settle_spelling()
        self.each(self.pending(), Draft.parse)
        self.each(self.pending(*_ROLES), self.declare)
        words = Counter(token.text for draft in self.drafts for token in draft.tokens)
        self.each(self.pending("equation"), lambda draft: self.unwrap(draft, words))
        self.settle_names()
        self.each(self.pending("equation"), self.read_equations)
        parameters = [name for name, role in self.scope.declared.items() if role == "parameter"]
        if "parameter" not in self.scope.declarations:
            parameters = sorted({found.name for found in self.occurrences if found.role == "parameter"})
        self.scope.declared |= dict.fromkeys(parameters, "parameter")
        self.each(self.pending("solution", "assume", "degrees"), self.read_remark)
        return self.problem(tuple(parameters), broken)

    def pending(self, *kinds: str) -> list[Draft]:
        return [draft for draft in self.drafts if not draft.failed and (not kinds or draft.kind in kinds)]

    def each(self, drafts: list[Draft], step: Callable[[Draft], None]) -> None:
        for draft in drafts:
            with draft.guard():
                step(draft)

    def settle_spelling(self) -> None:
        """Read the letters whose meaning depends on the rest of the problem."""
        settle_letters([draft.tokens for draft in self.drafts], self.diagnostics)
        declared = {token.text for draft in self.pending(*_ROLES) for token in draft.tokens}
        equations = [draft.tokens for draft in self.drafts if draft.kind == "equation"]
        if functions := flattened_functions(equations, declared):
            for draft in self.pending("equation"):
                with draft.guard():
                    draft.tokens = restored(draft.tokens, functions, declared, self.text, self.diagnostics)

    def declare(self, draft: Draft) -> None:
        end = draft.items[-1].span.end if draft.items else draft.passage.body
        statements.declare(_ROLES[draft.kind], draft.items, end, self.reading(draft))

    def unwrap(self, draft: Draft, words: Counter[str]) -> None:
        """Leave only the equations in a statement, and take in whatever else it says."""
        oversights.check_commas(draft.items)
        found = unwrap(draft.items, words, draft.is_program)
        first, others = found.equations[:1], found.equations[1:]
        draft.items = first + [item for item in others if not statements.is_condition(item)]
        if conditions := [item for item in others if statements.is_condition(item)]:  # u_t + a u u_x = 0, a > 0
            self.drafts.append(replace(draft, passage=replace(draft.passage, kind="assume"), items=conditions))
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
        equations = [draft for draft in self.drafts if draft.kind == "equation"]
        calls = any(_MATHEMATICA.search(draft.source) for draft in equations)
        terms: list[Term] = []
        for draft in self.pending("equation", "solution", "assume"):
            jets = draft.kind == "equation" and not calls and not draft.is_latex
            with draft.guard():
                found = []
                for term in terms_in(draft.items + draft.where):
                    term.factors = read_leibniz(read_calls(term.factors, jets), self.scope.declared)
                    found.append(term)
                terms += found if draft.kind == "equation" else []
        stray = [factor for draft in equations if draft.failed for factor in draft.subscripted()]
        items = [item for draft in self.pending("equation") for item in draft.items]
        items = [item for item in items if not statements.is_condition(item)]
        self.scope.claimed = {token.text for draft in self.pending("solution")[:1] for token in draft.tokens}
        unread = sum(draft.failed for draft in equations)
        try:
            self.diagnostics += survey(self.scope, items, terms, stray, unread)
        except limits.LimitExceeded as exceeded:
            self.diagnostics.append(exceeded.diagnostic(self.drafts[0].passage.span))
            self.scope = Scope()
            for draft in self.drafts:
                draft.failed = True

    def reading(self, draft: Draft) -> Reading:
        tokens = draft.tokens
        reading = Reading(self.text, self.scope, self.diagnostics, self.occurrences)
        reading.latex, reading.program = draft.is_latex, draft.is_program
        if any(token.type == "TIMES" for token in tokens):
            reading.starred = frozenset(word.text for word, sign in pairwise(tokens) if sign.type == "TIMES")
        if draft.kind != "equation":
            reading.in_equation = False
            reading.letters = frozenset(each.text for each in tokens if each.type == "NAME" and is_single(each.text))
        return reading

    def read_equations(self, draft: Draft) -> None:
        reading = self.reading(draft)
        for item in draft.items:
            reading.failed = False
            with draft.guard():
                equation = statements.equation(item, reading)
                self.equations += [] if reading.failed else [equation]
                draft.failed |= reading.failed

    def read_remark(self, draft: Draft) -> None:
        """Read a statement that is about the equations."""
        reading, span = self.reading(draft), draft.passage.span
        if draft.kind == "solution":
            claim = solutions.claim(draft.items, draft.where, span, reading)
            self.claims += [] if reading.failed else [claim]
        elif draft.kind == "assume":
            first = len(self.occurrences)
            relations = statements.conditions(draft.items, reading)
            oversights.check_assumed(self.occurrences[first:], reading)
            self.assumptions += [] if reading.failed else relations
        elif self.degrees:
            raise Fault("A problem has one degrees statement. Put them all in it, with commas between.", span)
        else:
            degrees = statements.degrees(draft.items, span, reading)
            self.degrees = None if reading.failed else degrees
        draft.failed = reading.failed

    def problem(self, parameters: tuple[str, ...], broken: bool) -> Problem:
        scope, heading = self.scope, next((each for each in self.passages if each.kind == "problem"), None)
        stated = [each for each in self.passages if each.kind not in ("title", "preamble")]
        span = Span(stated[0].span.start, stated[-1].span.end)
        broken |= any(draft.failed for draft in self.drafts if draft.kind != "solution")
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
