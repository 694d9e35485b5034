// The paper's lemma on a time X whose hazard is (a + γ t)₊.

import { CaromError, show } from "@carom/core";
import { amount } from "./arguments.ts";
import { mills } from "./mills.ts";

export interface HalfGaussian {
  /** E(X + a/γ). The paper has Φ(−a₊/γ) where Φ(−a₊/√γ) belongs. */
  mean: number;
  /** P(X + a/γ ≥ c/√γ). */
  survival(c: number): number;
}

export function halfGaussian(a: number, gamma: number): HalfGaussian {
  if (!Number.isFinite(a)) {
    throw new CaromError(
      "invalid-option",
      `halfGaussian: a must be a finite number, not ${show(a)}.`,
    );
  }
  const root = Math.sqrt(amount(gamma, "halfGaussian: gamma"));
  const start = Math.max(a, 0) / root;
  return {
    mean: (start + mills(start).ratio) / root,
    survival: (c) => (c < start ? 1 : Math.exp(((start - c) * (start + c)) / 2)),
  };
}
