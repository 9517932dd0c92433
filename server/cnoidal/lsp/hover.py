"""Hovers: as text for any client, and in pieces for one that typesets."""

import json
from itertools import groupby
from typing import Any
from urllib.parse import quote

from lsprotocol import types as lsp

from cnoidal import ide
from cnoidal.lsp.arguments import Arguments, write_command
from cnoidal.lsp.files import OpenFile
from cnoidal.lsp.session import Session


def as_text(session: Session, params: lsp.HoverParams) -> lsp.Hover | None:
    file = session.files.get(params.text_document.uri)
    hover = file and ide.hover(file.snapshot, session.knowledge, file.lines.offset(params.position))
    if not file or not hover:
        return None
    render = ide.markdown if file.abilities.markdown else ide.plaintext
    kind = lsp.MarkupKind.Markdown if file.abilities.markdown else lsp.MarkupKind.PlainText
    text = "\n\n".join(render(part) for part in hover.parts if not isinstance(part, ide.Link))
    return lsp.Hover(lsp.MarkupContent(kind, text), file.lines.range(hover.span))


def in_pieces(session: Session, params: object) -> dict[str, Any] | None:
    arguments = Arguments(params, session.files)
    file = session.files.get(arguments.inside("textDocument").get("uri", str))
    hover = file and ide.hover(file.snapshot, session.knowledge, file.lines.offset(arguments.position()))
    if not file or not hover:
        return None
    pieces = [piece for part in hover.parts if (piece := _piece(file, part))]
    return {"range": file.lines.range(hover.span), "pieces": _with_links_joined(pieces)}


def _piece(file: OpenFile, part: ide.Text | ide.Formula | ide.Link) -> dict[str, str] | None:
    if isinstance(part, ide.Formula):
        return {"latex": part.latex, "text": part.unicode}
    if isinstance(part, ide.Text):
        return {"markdown": ide.markdown(part)}
    if command := write_command(file, part.title, part.command):
        query = quote(json.dumps(command.arguments), safe="")
        return {"link": f"[{ide.markdown(ide.Text(part.title))}](command:{command.command}?{query})"}
    return None


def _with_links_joined(pieces: list[dict[str, str]]) -> list[dict[str, str]]:
    joined: list[dict[str, str]] = []
    for are_links, run in groupby(pieces, key=lambda piece: "link" in piece):
        if are_links:
            joined.append({"markdown": " · ".join(piece["link"] for piece in run)})
        else:
            joined.extend(run)
    return joined
