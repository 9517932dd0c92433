"""docs/diagnostics.md has an entry for every code, and each entry's example gives its code."""

import ast
import re
from pathlib import Path

import pytest

import cnoidal
from support.ide import Fixture

PAGE = (Path(__file__).parents[2] / "docs" / "diagnostics.md").read_text(encoding="utf-8")
ENTRIES = dict(re.findall(r"^## (\S+)\n(.*?)(?=^## |\Z)", PAGE, re.MULTILINE | re.DOTALL))
SEVERITIES = dict(re.findall(r"^\| \[`(\S+)`\]\(#\1\) \| ([^|]+) \|", PAGE, re.MULTILINE))


def codes_in(source):
    """The strings that are a `Diagnostic`'s first argument, or are given to something called `code`."""
    for node in ast.walk(ast.parse(source)):
        match node:
            case (
                ast.Call(func=ast.Name("Diagnostic"), args=[value, *_])
                | ast.keyword("code", value)
                | ast.Assign([ast.Name("code")], value)
            ):
                choices = (value.body, value.orelse) if isinstance(value, ast.IfExp) else (value,)
                yield from (choice.value for choice in choices if isinstance(choice, ast.Constant))


def test_the_page_has_the_codes_of_the_source_and_no_others():
    sources = (path.read_text(encoding="utf-8") for path in Path(cnoidal.__file__).parent.rglob("*.py"))
    assert {code for source in sources for code in codes_in(source)} == set(ENTRIES)
    assert list(SEVERITIES) == list(ENTRIES)


@pytest.mark.parametrize("code", [code for code, entry in ENTRIES.items() if "```" in entry])
def test_an_example_gives_its_code(code):
    example = re.search(r"```pde[^\n]*\n(.*?)```", ENTRIES[code], re.DOTALL)[1]
    severities = {found.code: found.severity for found in Fixture(example).diagnostics()}
    assert severities[code] in SEVERITIES[code]
