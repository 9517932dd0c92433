/** The pieces of a hover as Markdown, with each formula as an image. */

import type { HoverPiece } from "../protocol";

/** VS Code cuts a Markdown string at this many characters, and shows an image that it cut as raw base64. */
export const LONGEST_STRING = 100_000;

/** As few strings as will hold the pieces whole. A formula that `draw` declines, or that is too big, is shown as text. */
export function hoverMarkdown(pieces: HoverPiece[], draw: (latex: string) => string | undefined): string[] {
  const strings: string[] = [];
  for (const piece of pieces) {
    const paragraph = "markdown" in piece ? piece.markdown : formula(draw(piece.latex), piece.text);
    const last = strings.at(-1);
    if (last !== undefined && last.length + paragraph.length + 2 <= LONGEST_STRING) {
      strings[strings.length - 1] = `${last}\n\n${paragraph}`;
    } else {
      strings.push(paragraph);
    }
  }
  return strings;
}

function formula(svg: string | undefined, text: string): string {
  const oneLine = text.replace(/\s+/g, " ");
  const escaped = oneLine.replace(/[!-/:-@[-`{-~]/g, "\\$&");
  if (svg === undefined) return escaped;
  // VS Code takes an image's description as it stands, backslashes too, so what could end it is left out.
  const description = oneLine
    .replaceAll("[", "(")
    .replaceAll("]", ")")
    .replace(/[\\`"]/g, "");
  const image = `![${description}](data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")})`;
  return image.length <= LONGEST_STRING ? image : escaped;
}
