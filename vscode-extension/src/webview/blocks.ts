/** The server's blocks as elements: sentences, facts, formulas, tables, and sections that fold. */

import type { Block, Line, Section, Table } from "../protocol";
import { element } from "./dom";
import { displayed, inline } from "./formula";

/** Labelled lines that follow one another share one list. `depth` counts the cases that these blocks lie within. */
export function render(blocks: Block[], depth = 0): HTMLElement[] {
  const nodes: HTMLElement[] = [];
  for (const block of blocks) {
    if (block.kind === "line" && block.label !== "") {
      if (!(nodes.at(-1) instanceof HTMLDListElement)) nodes.push(element("dl"));
      nodes.at(-1)?.append(element("dt", {}, inline(block.label)), sentence("dd", block));
    } else if (block.kind === "line") nodes.push(sentence("p", block));
    else if (block.kind === "display")
      nodes.push(element("div", { className: "formulas" }, ...block.formulas.map(displayed)));
    else if (block.kind === "table") nodes.push(table(block));
    else nodes.push(section(block, depth));
  }
  return nodes;
}

/** Cases deeper than this start folded, if they split further. */
const UNFOLDED_DEPTH = 3;

const OUTCOMES: Partial<Record<Section["role"], string>> = { family: "solution", dead: "no wave", open: "left open" };

function sentence(tag: "p" | "dd", { pieces, style }: Line): HTMLElement {
  return element(tag, { className: style }, ...pieces.map(inline));
}

function table({ headings, rows }: Table): HTMLElement {
  const head = element("tr", {}, ...headings.map((heading) => element("th", { scope: "col" }, heading)));
  const body = rows.map((row) => element("tr", {}, ...row.map((cell) => element("td", {}, inline(cell)))));
  const grid = element("table", {}, element("thead", {}, head), element("tbody", {}, ...body));
  return element("div", { className: "table" }, grid);
}

/** A section's content is built when it is first unfolded, since a tree of cases may be huge. */
function section({ role, title, blocks }: Section, depth: number): HTMLElement {
  const isCase = role === "split" || role in OUTCOMES;
  const outcome = OUTCOMES[role];
  const summary = element("summary", {}, ...title.map(inline));
  if (outcome) summary.append(element("span", { className: "badge" }, outcome));
  const node = element("details", { className: isCase ? `case ${role}` : `part ${role}` }, summary);
  const fill = () => node.append(element("div", { className: "content" }, ...render(blocks, isCase ? depth + 1 : 0)));
  node.open = !isCase || depth < UNFOLDED_DEPTH || role !== "split";
  if (node.open) fill();
  else node.addEventListener("toggle", fill, { once: true });
  return node;
}
