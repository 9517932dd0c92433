/** The bar at the top of the panel: the problem's name, how far its solution is, and the buttons for all of it. */

import type { Derivation } from "../protocol";
import { button, element } from "./dom";
import { ask } from "./host";
import { announce } from "./toast";

export class Header {
  private readonly title = element("h1");
  private readonly state = element("span", { role: "status" });
  private readonly next = button("", () => announce(ask("proceed", null)), { className: "primary" });
  private readonly save = button("Export LaTeX…", () => announce(ask("exportDocument", null)), {
    title: "Save the whole derivation as a LaTeX document",
  });
  private readonly pin = button("Pin", () => announce(ask("pin", this.pin.ariaPressed !== "true")), {
    title: "Stay on this problem when the cursor moves",
  });

  readonly node = element(
    "header",
    {},
    this.title,
    this.state,
    element("div", { className: "buttons" }, this.next, this.save, this.pin),
  );

  show(derivation: Derivation | undefined, pinned: boolean): void {
    const state = derivation?.state;
    this.title.textContent = derivation ? derivation.panel.title || fileName(derivation.uri) : "Derivation";
    this.state.className = `state ${state ?? ""}`;
    this.state.textContent = state ? STATES[state] : "";
    this.next.hidden = !derivation?.next;
    this.next.textContent = derivation?.next?.title ?? "";
    this.save.hidden = !derivation?.panel.methods.length;
    this.pin.hidden = !derivation && !pinned;
    this.pin.ariaPressed = String(pinned);
  }
}

const STATES: Record<Derivation["state"], string> = {
  unsolvable: "cannot be solved",
  unsolved: "not solved yet",
  solving: "solving…",
  partial: "partial",
  solved: "",
};

const fileName = (uri: string) => decodeURIComponent(uri.split(/[/:]/).at(-1) ?? "");
