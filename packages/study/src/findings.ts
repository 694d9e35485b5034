// What a study gives.

import type { Figure } from "@carom/report";
import type { Estimate } from "@carom/theory";
import type { Lab } from "./lab.ts";

export interface Row {
  quantity: string;
  /** As printed, where the paper has a figure. */
  paper?: number;
  /** From the theory, with its corrections. */
  expected?: number;
  measured: number;
  standardError?: number;
  /** How far from `expected` the measurement may be, and whether it is that near. */
  tolerance?: number;
  agrees?: boolean;
}

export interface Findings {
  method: string;
  rows: Row[];
  figures: Figure[];
}

export interface Study {
  name: string;
  title: string;
  run(lab: Lab): Promise<Findings>;
}

export function row(
  quantity: string,
  { value, standardError }: Partial<Estimate> & { value: number },
  against: Pick<Row, "paper" | "expected" | "tolerance"> = {},
): Row {
  const { expected = Number.NaN, tolerance } = against;
  const agrees = tolerance === undefined ? undefined : Math.abs(value - expected) <= tolerance;
  return { quantity, ...against, measured: value, standardError, agrees };
}
