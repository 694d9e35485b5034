// Keeps a search from spending its time where an ODE is hard to solve. Far from the posterior a solve may take
// a hundred times its usual steps, which no count of evaluations shows.

import { solverSteps } from "@carom/autodiff";
import type { Target } from "@carom/core";

/** The target until its solves have taken this many steps, and from then on NaN. */
export function rationed(target: Target, steps: number): Target {
  const last = solverSteps() + steps;
  return {
    dimension: target.dimension,
    logDensity: (position) => (solverSteps() > last ? Number.NaN : target.logDensity(position)),
    gradient: (position, out) =>
      solverSteps() > last ? Number.NaN : target.gradient(position, out),
  };
}
