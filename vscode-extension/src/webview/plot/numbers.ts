/** Numbers on axes and beside sliders. */

import type { Axis } from "../../protocol";

/** At most `digits` significant digits, with a true minus sign. */
export function short(value: number, digits = 3): string {
  const rounded = Number(value.toPrecision(digits));
  const isExtreme = rounded !== 0 && (Math.abs(rounded) >= 1e5 || Math.abs(rounded) < 1e-3);
  return (isExtreme ? rounded.toExponential() : String(rounded)).replaceAll("-", "−").replace("e+", "e");
}

/** The place of a sample on its axis. */
export function pointOf({ low, high, count }: Axis, index: number): number {
  return (low * (count - 1 - index) + high * index) / (count - 1);
}
