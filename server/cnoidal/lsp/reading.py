"""Aids to reading a file: inlay hints, semantic tokens, the outline and folds."""

from collections.abc import Iterable, Iterator

from lsprotocol import types as lsp

from cnoidal import ide
from cnoidal.lsp.files import OpenFile
from cnoidal.lsp.session import Session

# Standard token types, so that every theme has a colour for each role.
_TOKEN_TYPES = {
    "function": "function",
    "variable": "variable",
    "parameter": "typeParameter",
    "constant": "enumMember",
    "definition": "macro",
}
_TOKEN_NUMBERS = {role: number for number, role in enumerate(_TOKEN_TYPES)}
LEGEND = lsp.SemanticTokensLegend(list(_TOKEN_TYPES.values()), ["declaration"])

_SYMBOL_KINDS = {
    "problem": lsp.SymbolKind.Module,
    "equation": lsp.SymbolKind.Boolean,
    "solution": lsp.SymbolKind.Property,
    "function": lsp.SymbolKind.Function,
    "variable": lsp.SymbolKind.Variable,
    "parameter": lsp.SymbolKind.Constant,
}


def inlay_hints(session: Session, params: lsp.InlayHintParams) -> list[lsp.InlayHint] | None:
    file = session.files.get(params.text_document.uri)
    if not file or not session.settings.inlay_hints:
        return None
    return [
        lsp.InlayHint(file.lines.position(hint.offset), hint.label, tooltip=hint.tooltip, padding_left=True)
        for hint in ide.hints(file.snapshot, file.lines.span(params.range))
    ]


def semantic_tokens(session: Session, params: lsp.SemanticTokensParams) -> lsp.SemanticTokens | None:
    file = session.files.get(params.text_document.uri)
    if not file:
        return None
    data: list[int] = []
    last_line = last_column = 0
    for token in ide.tokens(file.snapshot):
        line, column = file.lines.locate(token.span.start)
        step = column - last_column if line == last_line else column
        data += (line - last_line, step, file.lines.width(token.span), _TOKEN_NUMBERS[token.role], int(token.declares))
        last_line, last_column = line, column
    return lsp.SemanticTokens(data)


def outline(
    session: Session, params: lsp.DocumentSymbolParams
) -> list[lsp.DocumentSymbol] | list[lsp.SymbolInformation] | None:
    file = session.files.get(params.text_document.uri)
    if not file:
        return None
    symbols = ide.outline(file.snapshot)
    return _nested(file, symbols) if file.abilities.nested_symbols else list(_flat(file, symbols, None))


def folds(session: Session, params: lsp.FoldingRangeParams) -> list[lsp.FoldingRange] | None:
    file = session.files.get(params.text_document.uri)
    if not file:
        return None
    return [
        lsp.FoldingRange(file.lines.locate(fold.span.start)[0], file.lines.locate(fold.span.end)[0], kind=fold.kind)
        for fold in ide.folds(file.snapshot)
    ]


def _nested(file: OpenFile, symbols: Iterable[ide.Symbol]) -> list[lsp.DocumentSymbol]:
    return [
        lsp.DocumentSymbol(
            name=symbol.name,
            kind=_SYMBOL_KINDS[symbol.kind],
            range=file.lines.range(symbol.span),
            selection_range=file.lines.range(symbol.selection),
            children=_nested(file, symbol.children) or None,
        )
        for symbol in symbols
    ]


def _flat(file: OpenFile, symbols: Iterable[ide.Symbol], parent: str | None) -> Iterator[lsp.SymbolInformation]:
    for symbol in symbols:
        kind = _SYMBOL_KINDS[symbol.kind]
        yield lsp.SymbolInformation(
            location=file.location(symbol.span), name=symbol.name, kind=kind, container_name=parent
        )
        yield from _flat(file, symbol.children, symbol.name)
