// What is said when the solver of an ODE fails: an error if it does over much of the posterior, and else a warning.

import { countingFaults, describeFaults, type SolverFaults } from "@carom/autodiff";
import { CaromError, type Target } from "@carom/core";

/** The share of the Laplace approximation's draws at which solves may run out of steps. Each costs a hundred good ones. */
const MOST_EXHAUSTED = 0.1;

/**
 * Throws if the solver runs out of steps over much of the posterior, whose draws would be slow and cut off. A search that
 * was stopped by such a region leaves a slope that points into it, so the draws are also tried one Newton step on.
 */
export function checkSolvable(laplace: Target, draws: Float64Array[]): void {
  const faults: SolverFaults = {};
  const slope = new Float64Array(laplace.dimension);
  laplace.gradient(slope.slice(), slope);
  for (const [k, point] of draws.entries())
    countingFaults(faults, () =>
      laplace.logDensity(k % 2 ? point : point.map((z, i) => z + slope[i])),
    );
  const { stiff = 0, tooManySteps = 0 } = faults;
  if (stiff + tooManySteps <= MOST_EXHAUSTED * draws.length) return;
  throw new CaromError(
    "invalid-model",
    `An ODE can't be solved over much of the posterior: ${describeFaults({ stiff, tooManySteps })}.`,
  );
}

export function totalFaults(chains: { solverFaults?: SolverFaults }[]): SolverFaults {
  const total: Record<string, number> = {};
  for (const [fault, count] of chains.flatMap((chain) => Object.entries(chain.solverFaults ?? {})))
    total[fault] = (total[fault] ?? 0) + count;
  return total;
}

export function describeFailures(faults: SolverFaults): string | undefined {
  const failures = { ...faults, slowedByStiffness: 0 };
  const count = Object.values(failures).reduce((sum, each) => sum + each, 0);
  if (count === 0) return undefined;
  return (
    `An ODE could not be solved at ${count} of the points that the chains tried. Those points were rejected, so the ` +
    `draws leave out any part of the posterior that lies among them. Most often ${describeFaults(failures)}.`
  );
}

export function describeStiffness({ slowedByStiffness }: SolverFaults): string | undefined {
  if (!slowedByStiffness) return undefined;
  return `In ${slowedByStiffness} solves of an ODE, ${describeFaults({ slowedByStiffness })}.`;
}
