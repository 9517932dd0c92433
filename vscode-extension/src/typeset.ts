/** LaTeX to SVG with MathJax. This is a bundle of its own, shared by hovers and the panel and loaded on first use. */

import { MathJaxTexFont } from "@mathjax/mathjax-tex-font/js/svg.js";
import type { LiteElement } from "@mathjax/src/js/adaptors/lite/Element.js";
import { liteAdaptor } from "@mathjax/src/js/adaptors/liteAdaptor.js";
import { RegisterHTMLHandler } from "@mathjax/src/js/handlers/html.js";
import { TeX } from "@mathjax/src/js/input/tex.js";
import "@mathjax/src/js/input/tex/ams/AmsConfiguration.js";
import "@mathjax/src/js/input/tex/base/BaseConfiguration.js";
import { mathjax } from "@mathjax/src/js/mathjax.js";
import { SVG } from "@mathjax/src/js/output/svg.js";

/** Lengths are in pixels. */
export interface Layout {
  fontSize: number;
  width: number;
  colour: string;
}

/** A standalone SVG document, its width, and how much of it lies below the first line's baseline. */
export interface Picture {
  svg: string;
  width: number;
  depth: number;
}

/** Typeset a formula, broken into lines of at most the layout's width. Gives nothing if it cannot be typeset. */
export function typeset(latex: string, layout: Layout): Picture | undefined {
  if (latex.length > LONGEST_FORMULA) return undefined;
  const picture = attempt(latex, layout);
  if (!picture || picture.width <= layout.width) return picture;
  // MathJax breaks a numerator, or what is in brackets, without allowing for what stands beside it.
  const narrower = Math.max(2 * layout.width - picture.width - layout.fontSize, layout.width / 2);
  return attempt(latex, { ...layout, width: narrower });
}

function attempt(latex: string, { fontSize, width, colour }: Layout): Picture | undefined {
  let container: LiteElement;
  try {
    const metrics = { em: fontSize, ex: X_HEIGHT * fontSize, containerWidth: width };
    container = page.convert(latex, { display: true, ...metrics }) as LiteElement;
  } catch {
    return undefined;
  }
  const svg = adaptor.firstChild(container) as LiteElement;
  const box = adaptor.getAttribute(svg, "viewBox") as string;
  const [, top = 0, across = 0, down = 0] = box.split(" ").map((units) => (Number(units) * fontSize) / 1000);
  strip(svg);
  adaptor.setAttribute(svg, "width", across.toFixed(1));
  adaptor.setAttribute(svg, "height", down.toFixed(1));
  adaptor.setAttribute(svg, "color", colour);
  return { svg: adaptor.serializeXML(svg), width: across, depth: top + down };
}

/** Characters of LaTeX. Breaking a longer formula into lines would hold up the editor for seconds. */
const LONGEST_FORMULA = 5000;
const X_HEIGHT = 0.442;

const adaptor = liteAdaptor();
RegisterHTMLHandler(adaptor);

// Without the other packages, no formula can make a link, set a style or define a macro.
const page = mathjax.document("", {
  InputJax: new TeX({
    packages: ["base", "ams"],
    formatError: (_: unknown, error: { message: string }) => {
      throw new Error(error.message);
    },
  }),
  OutputJax: new SVG({
    fontData: MathJaxTexFont,
    fontCache: "local",
    displayAlign: "left",
    displayOverflow: "linebreak",
    linebreaks: { inline: false, lineleading: 0.4 },
  }),
});

/** Drop MathJax's notes, which are half of the size, and its inline styles, which the panel's policy forbids. */
function strip(element: LiteElement): void {
  for (const { name } of adaptor.allAttributes(element)) {
    if (name.startsWith("data-") || name === "style") adaptor.removeAttribute(element, name);
  }
  for (const child of adaptor.childNodes(element)) {
    if (adaptor.kind(child) !== "#text") strip(child as LiteElement);
  }
}
