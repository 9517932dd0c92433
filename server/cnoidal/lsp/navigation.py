"""Following a name: its definition, its references, and renaming it."""

from lsprotocol import types as lsp

from cnoidal import ide
from cnoidal.lsp.errors import Declined
from cnoidal.lsp.session import Session


def definition(session: Session, params: lsp.DefinitionParams) -> lsp.Location | None:
    file = session.files.get(params.text_document.uri)
    span = file and ide.definition(file.snapshot, file.lines.offset(params.position))
    return file.location(span) if file and span else None


def references(session: Session, params: lsp.ReferenceParams) -> list[lsp.Location] | None:
    file = session.files.get(params.text_document.uri)
    if not file:
        return None
    tokens = ide.references(file.snapshot, file.lines.offset(params.position))
    return [file.location(token.span) for token in tokens if params.context.include_declaration or not token.declares]


def highlights(session: Session, params: lsp.DocumentHighlightParams) -> list[lsp.DocumentHighlight] | None:
    file = session.files.get(params.text_document.uri)
    if not file:
        return None
    kinds = {True: lsp.DocumentHighlightKind.Write, False: lsp.DocumentHighlightKind.Read}
    tokens = ide.references(file.snapshot, file.lines.offset(params.position))
    return [lsp.DocumentHighlight(file.lines.range(token.span), kinds[token.declares]) for token in tokens]


def prepare_rename(session: Session, params: lsp.PrepareRenameParams) -> lsp.PrepareRenamePlaceholder | None:
    file = session.files.get(params.text_document.uri)
    found = file and ide.prepare_rename(file.snapshot, file.lines.offset(params.position))
    return lsp.PrepareRenamePlaceholder(file.lines.range(found[0]), found[1]) if file and found else None


def rename(session: Session, params: lsp.RenameParams) -> lsp.WorkspaceEdit | None:
    file = session.files.get(params.text_document.uri)
    if not file:
        return None
    try:
        return file.workspace_edit(ide.rename(file.snapshot, file.lines.offset(params.position), params.new_name))
    except ide.Refused as refusal:
        raise Declined(str(refusal)) from None
