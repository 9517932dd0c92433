/** One wave's card: its formulas, its live plot, what is known of it, and its exports. */

import type { WaveAddress } from "../panel/messages";
import { EXPORT_FORMATS, type ExportFormat, type Wave } from "../protocol";
import { render } from "./blocks";
import { button, element } from "./dom";
import { ask } from "./host";
import { LivePlot } from "./plot/live";
import { announce } from "./toast";

export function waveCard(wave: Wave, address: WaveAddress, lifetime: AbortSignal): HTMLElement {
  const plot = new LivePlot(address, wave, lifetime);
  const content = element("div", { className: "content" }, ...render(wave.blocks), plot.node, exports(address));
  return element("details", { className: "card", open: true }, element("summary", {}, wave.title), content);
}

function exports(address: WaveAddress): HTMLElement {
  const insert = button("Insert", () => announce(ask("insert", address)), {
    className: "primary",
    title: "Write this wave into the file as a solution statement",
  });
  const copies = Object.entries(EXPORT_FORMATS).map(([format, name]) => {
    const copy = () => announce(ask("copy", { ...address, format: format as ExportFormat }), `Copied as ${name}.`);
    return button(name, copy, { ariaLabel: `Copy as ${name}` });
  });
  const label = element("span", { className: "note" }, "Copy as");
  return element(
    "div",
    { className: "buttons exports" },
    insert,
    element("div", { className: "buttons copies" }, label, ...copies),
  );
}
