"""What the editor at the other end can do."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lsprotocol import types as lsp


@dataclass(frozen=True, slots=True)
class Abilities:
    """The client's capabilities and initialization options, as far as the server depends on them."""

    encoding: str = "utf-16"
    markdown: bool = False
    action_literals: bool = False
    applies_edits: bool = False
    versioned_edits: bool = False
    nested_symbols: bool = False
    related_information: bool = False
    progress: bool = False
    configuration: bool = False
    registers_configuration: bool = False
    refreshes_lenses: bool = False
    refreshes_hints: bool = False
    notifications: bool = False
    commands: frozenset[str] = frozenset()
    diagnostics_page: str | None = None

    @classmethod
    def of(cls, capabilities: lsp.ClientCapabilities, options: dict[str, Any], encoding: str) -> "Abilities":
        def has(path: str) -> Any:
            found: Any = capabilities
            for name in path.split("."):
                found = getattr(found, name, None)
            return found or False

        commands, page = options.get("clientCommands"), options.get("diagnosticsPage")
        page = page if isinstance(page, str) else _installed_page()
        return cls(
            encoding=encoding,
            markdown=lsp.MarkupKind.Markdown in (has("text_document.hover.content_format") or ()),
            action_literals=bool(has("text_document.code_action.code_action_literal_support")),
            applies_edits=has("workspace.apply_edit"),
            versioned_edits=has("workspace.workspace_edit.document_changes"),
            nested_symbols=has("text_document.document_symbol.hierarchical_document_symbol_support"),
            related_information=has("text_document.publish_diagnostics.related_information"),
            progress=has("window.work_done_progress"),
            configuration=has("workspace.configuration"),
            registers_configuration=has("workspace.did_change_configuration.dynamic_registration"),
            refreshes_lenses=has("workspace.code_lens.refresh_support"),
            refreshes_hints=has("workspace.inlay_hint.refresh_support"),
            notifications=options.get("notifications") is True,
            commands=frozenset(map(str, commands)) if isinstance(commands, list) else frozenset(),
            diagnostics_page=page if has("text_document.publish_diagnostics.code_description_support") else None,
        )


def _installed_page() -> str | None:
    """The wheel carries the page beside this file. An editable install finds it in the checkout."""
    here = Path(__file__).resolve().parent
    places = (here / "diagnostics.md", here.parent.parent.parent / "docs" / "diagnostics.md")
    return next((page.as_uri() for page in places if page.is_file()), None)
