/** A slider for each free constant, and a menu for each sign or root that may be chosen. */

import type { Choice, Formula, Samples, Slider } from "../../protocol";
import { element } from "../dom";
import { inline } from "../formula";
import { short } from "./numbers";

export class Controls {
  readonly node = element("div", { className: "controls" });
  private readonly sliders = new Map<string, { input: HTMLInputElement; output: HTMLElement; value: number }>();
  private readonly menus = new Map<string, HTMLSelectElement>();

  constructor(
    private readonly symbol: (name: string) => Formula,
    private readonly onChange: () => void,
  ) {}

  /** Bring the controls into line with the samples. They are kept, and not rebuilt, so that a drag goes on. */
  show({ sliders, choices }: Samples): void {
    for (const slider of sliders) this.showSlider(slider);
    for (const choice of choices) this.showChoice(choice);
  }

  values(): Record<string, number> {
    return Object.fromEntries([
      ...[...this.sliders].map(([name, { value }]) => [name, value] as const),
      ...[...this.menus].map(([name, menu]) => [name, menu.selectedIndex] as const),
    ]);
  }

  /** The value is held apart from the input, which would round one that lies between its steps. */
  private showSlider({ name, low, high, step, value }: Slider): void {
    let slider = this.sliders.get(name);
    if (!slider) {
      const input = element("input", { type: "range", name, ariaLabel: this.symbol(name).text });
      const made = (slider = { input, output: element("span", { className: "value" }), value });
      input.addEventListener("input", () => {
        made.value = input.valueAsNumber;
        made.output.textContent = short(made.value);
        this.onChange();
      });
      this.sliders.set(name, slider);
      this.add(name, input, slider.output);
    }
    Object.assign(slider.input, { min: low, max: high, step, value });
    slider.value = value;
    slider.output.textContent = short(value);
  }

  private showChoice({ name, options, value }: Choice): void {
    let menu = this.menus.get(name);
    if (!menu) {
      menu = element("select", { name, ariaLabel: this.symbol(name).text });
      menu.addEventListener("change", this.onChange);
      this.menus.set(name, menu);
      this.add(name, menu);
    }
    menu.replaceChildren(...options.map((option) => new Option(option)));
    menu.selectedIndex = value;
  }

  private add(name: string, ...parts: HTMLElement[]): void {
    const label = element("span", { className: "name" }, inline(this.symbol(name)));
    this.node.append(element("label", { className: "control" }, label, ...parts));
  }
}
