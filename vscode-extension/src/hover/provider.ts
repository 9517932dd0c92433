/** Hovers with typeset mathematics, in the colour of the editor's theme. */

import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { TypesetHover } from "../protocol";
import { hoverMarkdown } from "./markdown";

/** Ask the server for the hover's pieces, and typeset the formulas among them. */
export async function typesetHover(
  client: LanguageClient,
  document: vscode.TextDocument,
  position: vscode.Position,
  token: vscode.CancellationToken,
): Promise<vscode.Hover | undefined> {
  const place = client.code2ProtocolConverter.asTextDocumentPositionParams(document, position);
  const hover = await client.sendRequest<TypesetHover | null>("cnoidal/hover", place, token);
  if (!hover || token.isCancellationRequested) return undefined;

  const { typeset } = await import("../typeset");
  const layout = {
    fontSize: 1.1 * vscode.workspace.getConfiguration("editor", document).get("fontSize", 14),
    width: WIDTH,
    colour: INK[vscode.window.activeColorTheme.kind],
  };
  const contents = hoverMarkdown(hover.pieces, (latex) => typeset(latex, layout)?.svg).map((value) => {
    const markdown = new vscode.MarkdownString(value);
    markdown.isTrusted = { enabledCommands: LINKED_COMMANDS };
    return markdown;
  });
  return new vscode.Hover(contents, client.protocol2CodeConverter.asRange(hover.range));
}

const LINKED_COMMANDS = ["cnoidal.showDerivation", "cnoidal.solve", "cnoidal.cancel", "cnoidal.insertSolutions"];

/** Pixels. However narrow the editor is, VS Code lets a hover grow to 500, padding included. */
const WIDTH = 480;

/** An image inherits no colour, and an extension can read only the kind of a theme. */
const INK: Record<vscode.ColorThemeKind, string> = {
  [vscode.ColorThemeKind.Light]: "#1f1f1f",
  [vscode.ColorThemeKind.Dark]: "#e4e4e4",
  [vscode.ColorThemeKind.HighContrast]: "#ffffff",
  [vscode.ColorThemeKind.HighContrastLight]: "#000000",
};
