"""The parts of a hover as Markdown or as plain text, with whatever a user typed kept as text."""

import re

from cnoidal.ide.model import Formula, Text

#: What Markdown, HTML, `$…$` mathematics or an icon `$(name)` would act on anywhere in a line. Between letters or
#: digits an underscore is inert, so `u_x` stays readable in editors that show Markdown as it is.
_ACTIVE = re.compile(r"[\\`*\[\]<>&$~|@]|(?<![^\W_])_|_(?![^\W_])|:(?=\S)|(?<=www)\.", re.IGNORECASE)
#: What would open a heading, a list or a rule at the start of a line.
_OPENING = re.compile(r"^(\d*)([#+=-]|(?<=\d)[.)])")


def markdown(part: Text | Formula) -> str:
    """One block of Markdown. A formula is given in Unicode."""
    if isinstance(part, Formula):
        return f"```text\n{part.unicode}\n```"
    text = _ACTIVE.sub(r"\\\g<0>", plaintext(part))
    if part.style == "body":
        return _OPENING.sub(r"\1\\\2", text)
    return f"**{text}**" if part.style == "heading" else f"*{text}*"


def plaintext(part: Text | Formula) -> str:
    """One block of text, for clients that render no Markdown."""
    if isinstance(part, Formula):
        return "\n".join(f"    {line}" for line in part.unicode.splitlines())
    return " ".join(part.text.split())
