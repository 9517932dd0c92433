"""Solutions from textbooks, right and subtly wrong. The comment after each gives its verdict and its assumptions."""

from pathlib import Path

import pytest

from cnoidal.claims import check_claim
from cnoidal.formula.printing import plain
from cnoidal.language import parse
from support.claims import applied, judgement

TEXTS = {
    path.stem: path.read_text(encoding="utf-8") for path in sorted((Path(__file__).parent / "corpus").glob("*.pde"))
}
DOCUMENTS = {name: parse(text) for name, text in TEXTS.items()}


def claims():
    for name, document in DOCUMENTS.items():
        for problem in document.problems:
            for claim in problem.claims:
                line = document.text.count("\n", 0, claim.span.start)
                comment = document.text.splitlines()[line].partition("# ")[2]
                yield pytest.param(document.text, problem, claim, comment, id=f"{name}:{line + 1}")


@pytest.mark.parametrize("name", DOCUMENTS)
def test_every_claim_is_read(name):
    assert sum(len(problem.claims) for problem in DOCUMENTS[name].problems) == TEXTS[name].count("\nsolution ")


@pytest.mark.parametrize(("text", "problem", "claim", "expected"), list(claims()))
def test_verdict_and_repairs(text, problem, claim, expected):
    report = check_claim(problem, claim)
    assumed = ", ".join(map(plain, report.judgement.assumed))
    assert ": ".join(filter(None, (report.verdict, assumed))) == expected
    assert [d.code for d in report.diagnostics] == ([] if report.verdict == "verified" else [f"claim-{report.verdict}"])
    for fix in (fix for diagnostic in report.diagnostics for fix in diagnostic.fixes):
        (mended,) = parse(applied(text, fix)[problem.span.start :].split("\nproblem ")[0]).problems
        assert len(mended.claims) == len(problem.claims)
        assert judgement(mended, mended.claims[problem.claims.index(claim)]).verdict == "verified", fix
