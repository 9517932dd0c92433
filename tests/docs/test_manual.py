"""The examples in README.md and docs/ do what the pages say.

- In a `console` block, each `$ cnoidal …` line is run, without a shell, in a folder that holds `examples/`. The lines
  below it must match standard error followed by standard output, where `...` matches anything.
- The `pycon` blocks of a page are one doctest.
- A `pde` block must parse without an error. `pde error` marks one that has an error on purpose, and `pde file=NAME`
  one that later examples on the page read.
"""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

import cnoidal
from cnoidal.language import parse

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FENCE = re.compile(r"^( *)```(\w+)([^\n]*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)


def blocks(page, language):
    """The page, line, marks and text of each block in a language."""
    text = page.read_text(encoding="utf-8")
    return [
        (page, text.count("\n", 0, found.start()) + 1, found[3].split(), textwrap.dedent(found[4]))
        for found in FENCE.finditer(text)
        if found[2] == language
    ]


def each_block(language):
    found = [block for page in PAGES for block in blocks(page, language)]
    return [pytest.param(page, marks, text, id=f"{page.name}:{line}") for page, line, marks, text in found]


def prepare(folder, page):
    shutil.copytree(ROOT / "examples", folder / "examples")
    for _, _, marks, text in blocks(page, "pde"):
        for name in (mark.removeprefix("file=") for mark in marks if mark.startswith("file=")):
            (folder / name).write_text(text, encoding="utf-8")


def matches(expected, actual):
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    return doctest.OutputChecker().check_output(expected, actual, flags)


@pytest.mark.parametrize(("page", "marks", "text"), each_block("pde"))
def test_pde(page, marks, text):
    if "error" in marks:
        assert not cnoidal.check(text).ok
    else:
        assert [d.message for d in parse(text).diagnostics if d.severity == "error"] == []


@pytest.mark.parametrize(("page", "marks", "text"), [p for p in each_block("console") if "$ cnoidal" in p.values[2]])
def test_console(page, marks, text, tmp_path):
    prepare(tmp_path, page)
    for example in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
        command, _, expected = example.replace("\\\n", " ").partition("\n")
        if not command.startswith("cnoidal"):
            continue
        done = subprocess.run(
            [sys.executable, "-m", *shlex.split(command, comments=True)],
            cwd=tmp_path,
            env=os.environ | {"PYTHONIOENCODING": "utf-8"},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
        )
        output = done.stderr + done.stdout
        assert "Traceback" not in output
        assert matches(expected, output) if expected.strip() else done.returncode != 2, f"$ {command}\n{output}"


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "pycon")], ids=lambda page: page.name)
def test_pycon(page, tmp_path, monkeypatch):
    prepare(tmp_path, page)
    monkeypatch.chdir(tmp_path)
    source = "\n".join(text for *_, text in blocks(page, "pycon"))
    test = doctest.DocTestParser().get_doctest(source, {}, page.name, str(page), 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE).run(test)
    assert outcome.attempted
    assert not outcome.failed


def test_the_docstring_of_the_package():
    assert doctest.testmod(cnoidal) == (0, 2)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"`[^`\n]*`", "", FENCE.sub("", page.read_text(encoding="utf-8")))
    targets = re.findall(r"\]\(([^):#\s]+)(?:#[^)]*)?\)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
