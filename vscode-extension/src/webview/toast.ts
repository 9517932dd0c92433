/** A passing message at the foot of the page, which screen readers announce. */

import { element } from "./dom";

export const toast = element("div", { className: "toast", role: "status" });

/** Say how something that the user asked for turned out. */
export function announce(work: Promise<unknown>, success = ""): void {
  work.then(
    () => say(success, false),
    (error: unknown) => say((error as Error).message, true),
  );
}

let timer: number | undefined;

function say(text: string, failed: boolean): void {
  toast.textContent = text;
  toast.classList.toggle("failed", failed);
  clearTimeout(timer);
  timer = setTimeout(() => toast.replaceChildren(), failed ? 10_000 : 4000);
}
