// Whether two samplers found the same posterior: each variable's quantiles under one, tested under the other.

import { leastEss, normalQuantile } from "@carom/diagnostics";
import { drawsOf, type Outcome } from "@carom/inference";

/** For each variable: some of a run's draws, and how many independent ones they are worth. */
export type Sketch = { name: string; draws: Float64Array; worth: number }[];

const KEPT = 2000;
const LEVELS = [0.05, 0.25, 0.5, 0.75, 0.95];
const FALSE_ALARMS = 0.001;
/** An ESS is itself an estimate. */
const MARGIN = 1.15;

export function sketch({ summary, chains }: Outcome): Sketch {
  const every = Math.ceil((summary.chains * summary.draws) / KEPT);
  return summary.variables.map((variable, k) => {
    const draws = Float64Array.from(
      drawsOf(chains, k).flatMap((chain) => [...chain.filter((_, n) => n % every === 0)]),
    );
    const worth = 1 / (1 / leastEss([variable]) + (every > 1 ? 1 / draws.length : 0));
    return { name: variable.name, draws, worth };
  });
}

/** Several runs' sketches as one, with its draws in order. */
export function pooled(sketches: Sketch[]): Sketch {
  return sketches[0].map(({ name }, k) => ({
    name,
    draws: Float64Array.from(sketches.flatMap((each) => [...each[k].draws])).sort(),
    worth: sketches.reduce((sum, each) => sum + each[k].worth, 0),
  }));
}

function shareUpTo(sorted: Float64Array, cut: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= cut) low = middle + 1;
    else high = middle;
  }
  return low / sorted.length;
}

/** The variable on which two pooled sketches differ most, if that is beyond chance among this many pairs. */
export function difference(
  one: Sketch,
  other: Sketch,
  pairs: number,
): { name: string; errors: number } | undefined {
  const tests = pairs * one.length * LEVELS.length;
  let worst = { name: "", errors: 0 };
  for (const [k, { name, draws, worth }] of one.entries()) {
    // What varies only by rounding has no distribution to test.
    if (!(draws[draws.length - 1] - draws[0] > 1e-13 * Math.abs(draws[0]))) continue;
    for (const level of LEVELS) {
      const cut = draws[Math.floor(level * draws.length)];
      const [p, q] = [draws, other[k].draws].map((sorted) =>
        Math.asin(Math.sqrt(shareUpTo(sorted, cut))),
      );
      const errors = (2 * Math.abs(p - q)) / Math.sqrt(1 / worth + 1 / other[k].worth);
      if (errors > worst.errors) worst = { name, errors };
    }
  }
  return worst.errors > -MARGIN * normalQuantile(FALSE_ALARMS / tests / 2) ? worst : undefined;
}
