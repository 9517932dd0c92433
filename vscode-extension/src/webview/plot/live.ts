/** A wave's live plot, which asks the server for new samples whenever a control moves. */

import type { WaveAddress } from "../../panel/messages";
import type { Formula, Samples, Wave } from "../../protocol";
import { button, element, whenNear } from "../dom";
import { ask } from "../host";
import { Clock } from "./clock";
import { Controls } from "./controls";
import { Figure } from "./figure";
import { modulus } from "./numbers";

export class LivePlot {
  private readonly figures = new Map<string, Figure>();
  private readonly pictures = element("div", { className: "figures" });
  private readonly note = element("p", { className: "note", role: "status" });
  private readonly controls = new Controls(
    (name) => this.symbol(name),
    () => this.request({ values: this.controls.values() }),
  );
  private readonly clock = new Clock((row) => this.figures.forEach((figure) => figure.showTime(row)));
  private wanted: { values?: Record<string, number>; refit?: boolean } | undefined;
  private busy = false;

  readonly node = element(
    "div",
    { className: "plot waiting" },
    this.pictures,
    element(
      "div",
      { className: "transport" },
      this.clock.node,
      button("Fit", () => this.request({ values: this.controls.values(), refit: true }), {
        title: "Fit the axes to the wave at these values",
      }),
      button("Reset", () => this.request({}), { title: "Go back to the first values" }),
    ),
    this.controls.node,
    this.note,
  );

  constructor(
    private readonly address: WaveAddress,
    private readonly wave: Wave,
    private readonly lifetime: AbortSignal,
  ) {
    whenNear(this.node, () => this.request({}));
    lifetime.addEventListener("abort", () => this.figures.forEach((figure) => figure.destroy()));
  }

  /** One request is under way at a time, and of those that a drag makes meanwhile only the last is sent. */
  private request(wanted: NonNullable<typeof this.wanted>): void {
    this.wanted = wanted;
    if (!this.busy) void this.fetch();
  }

  private async fetch(): Promise<void> {
    this.busy = true;
    for (let wanted; (wanted = this.wanted) && !this.lifetime.aborted;) {
      this.wanted = undefined;
      try {
        this.draw(await ask("samples", { ...this.address, ...wanted }));
      } catch (error) {
        this.pictures.classList.add("outdated");
        this.note.textContent = (error as Error).message;
      }
      this.node.classList.remove("waiting");
    }
    this.busy = false;
  }

  private draw(samples: Samples): void {
    if (this.lifetime.aborted) return;
    if (!this.wanted) this.controls.show(samples);
    this.note.textContent = samples.note;
    this.pictures.classList.toggle("outdated", samples.fields.length === 0);
    const text = (name: string) => this.symbol(name).text;
    const space = { ...samples.space, name: text(samples.space.name) };
    const time = samples.time && { ...samples.time, name: text(samples.time.name) };
    this.clock.show(samples.time, (name) => this.symbol(name));
    for (const field of samples.fields) {
      const named = { ...field, name: text(field.name) };
      const plotted = { field: named, modulus: this.wave.envelope ? modulus(named) : null, space, time };
      let figure = this.figures.get(field.name);
      if (!figure) this.figures.set(field.name, (figure = new Figure(this.pictures, plotted)));
      figure.show(plotted, this.clock.row);
    }
  }

  private symbol(name: string): Formula {
    return this.wave.symbols.find((symbol) => symbol.name === name)?.formula ?? { latex: name, text: name };
  }
}
