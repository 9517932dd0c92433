/** Numbers in the plots, on their axes and beside sliders. */

import type { Axis, Field } from "../../protocol";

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

/** |u| as a real field of its own, or nothing if u is real. */
export function modulus({ name, real, imaginary, low, high }: Field): Field | null {
  if (!imaginary) return null;
  const values = real.map((row, i) =>
    row.map((re, j) => (re === null ? null : Math.hypot(re, imaginary[i]?.[j] ?? 0))),
  );
  const largest = values.flat().reduce<number>((most, value) => Math.max(most, value ?? 0), 0);
  // The field's own range leaves out the poles.
  const top = Math.min(largest, Math.SQRT2 * Math.max(-low, high));
  return { name: `|${name}|`, real: values, imaginary: null, low: 0, high: top };
}
