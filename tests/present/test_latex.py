"""LaTeX documents compile, and a user's words stay words."""

import re
import shutil
import subprocess
from dataclasses import replace

import pytest

from cnoidal.present import export, latex_document
from cnoidal.present.page import Section, line
from cnoidal.present.render.notebook import notebook_latex
from cnoidal.present.render.tex import tex_text
from support.present import FIFTH_ORDER, HIROTA, HOSTILE, KDV, KURAMOTO, derived

needs_pdflatex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")


def compile_document(text, folder):
    (folder / "waves.tex").write_text(text, encoding="ascii")
    done = subprocess.run(["pdflatex", "-halt-on-error", "-interaction=batchmode", "waves.tex"], cwd=folder)
    log = (folder / "waves.log").read_text(encoding="latin-1")
    assert done.returncode == 0, log[-2000:]
    return log


@needs_pdflatex
@pytest.mark.parametrize(
    ("text", "methods"),
    [
        (KDV, ("tanh", "sech", "cn", "wp", "exp")),
        (KURAMOTO, ("tanh", "sech")),
        (FIFTH_ORDER, ("sn",)),
        (HIROTA, ("sech", "sn")),
        ("u_t + u^3*u_x + u_xxx = 0", ("sech",)),
        ("I*psi_t + psi_xx + Re*abs(psi)^2*psi = 0", ("sech",)),
    ],
)
def test_a_derivation_compiles_and_stays_on_the_page(text, methods, tmp_path):
    problem = replace(derived(text, methods[0], steps=True)[0], name=HOSTILE)
    document = latex_document(problem, [derived(text, method, steps=True)[1] for method in methods])
    assert all(f"Step {number}." in document for number in range(1, 6))
    assert "[U+" not in document.replace("[U+6CE2]", "")
    log = compile_document(document, tmp_path)
    assert [width for width in re.findall(r"Overfull \\hbox \((\d+)", log) if int(width) > 30] == []


@needs_pdflatex
def test_an_exported_solution_needs_only_amsmath(tmp_path):
    problem, derivation = derived(KURAMOTO, "tanh")
    body = "\n".join(export(problem, solution, "latex") for solution in derivation.solutions)
    assert r"provided that \(\alpha = \pm 4" in body
    compile_document(
        rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{body}\end{{document}}", tmp_path
    )


def test_prose_holds_no_command_of_the_users():
    assert tex_text(r"\input{x} 50% & é α²") == r"$\backslash$input$\{$x$\}$ 50\% \& \'{e} $\alpha$${}^2$"
    assert "^^" not in tex_text("^^5cinput")


def test_a_title_stays_text_in_a_notebook():
    text = notebook_latex(Section("problem", line(HOSTILE), ()))
    (inside,) = re.findall(r"\\textbf\{(.*)\}\\end", text)
    assert not set(inside) & set("\\{}$<>[]&%\x1b")
