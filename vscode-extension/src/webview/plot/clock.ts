/** The time at which the profiles are drawn: a slider over the sampled times, and a button that plays them. */

import type { Axis, Formula } from "../../protocol";
import { button, element } from "../dom";
import { inline } from "../formula";
import { pointOf, short } from "./numbers";

/** Milliseconds for one pass through the sampled times. */
const PASS = 4000;

export class Clock {
  private axis: Axis | null = null;
  private timer: number | undefined;
  private readonly name = element("span", { className: "name" });
  private readonly input = element("input", { type: "range", min: "0", step: "1", ariaLabel: "Time" });
  private readonly output = element("span", { className: "value" });
  private readonly play = button("Play", () => this.run(this.timer === undefined), { className: "play" });

  readonly node = element(
    "div",
    { className: "clock", hidden: true },
    this.play,
    element("label", { className: "control" }, this.name, this.input, this.output),
  );

  constructor(private readonly onRow: (row: number) => void) {
    this.input.addEventListener("input", () => {
      this.run(false);
      this.moved();
    });
  }

  /** The index of the current time among the samples. */
  get row(): number {
    return this.axis ? this.input.valueAsNumber : 0;
  }

  /** Take the times of new samples. The clock starts in their middle, which is time 0. */
  show(axis: Axis | null, symbol: (name: string) => Formula): void {
    if (axis && axis.count !== this.axis?.count) {
      Object.assign(this.input, { max: axis.count - 1, value: Math.floor(axis.count / 2) });
      this.name.replaceChildren(inline(symbol(axis.name)));
    }
    this.axis = axis;
    this.node.hidden = !axis;
    this.showValue();
  }

  private run(playing: boolean): void {
    const count = this.axis?.count ?? 1;
    const step = () => {
      if (!this.node.checkVisibility()) this.run(false);
      this.input.valueAsNumber = (this.row + 1) % count;
      this.moved();
    };
    clearInterval(this.timer);
    this.timer = playing ? setInterval(step, PASS / count) : undefined;
    this.play.textContent = playing ? "Pause" : "Play";
  }

  private moved(): void {
    this.showValue();
    this.onRow(this.row);
  }

  private showValue(): void {
    if (this.axis) this.output.textContent = this.input.ariaValueText = short(pointOf(this.axis, this.row));
  }
}
