/** What the extension and the panel's page say to each other. */

import type { Derivation, ExportFormat, Samples } from "../protocol";

/** One wave of one revision of a problem, so that a late click can never act on another. */
export interface WaveAddress {
  uri: string;
  problem: string;
  revision: Derivation["revision"];
  solution: number;
}

/** Each question that the page may ask, with its argument and its answer. */
export interface Questions {
  ready: (_: null) => null;
  pin: (pinned: boolean) => null;
  proceed: (_: null) => null;
  exportDocument: (_: null) => null;
  insert: (wave: WaveAddress) => null;
  copy: (wave: WaveAddress & { format: ExportFormat }) => null;
  samples: (wave: WaveAddress & { values?: Record<string, number>; refit?: boolean }) => Samples;
}

export interface Question<Name extends keyof Questions = keyof Questions> {
  id: number;
  name: Name;
  argument: Parameters<Questions[Name]>[0];
}

/** What the panel shows: a derivation, or the reason why there is none. */
export interface View {
  content: Derivation | string;
  pinned: boolean;
}

export type ToPage = { view: View } | { id: number; answer: unknown } | { id: number; error: string };
