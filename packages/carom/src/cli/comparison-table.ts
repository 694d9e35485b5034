// A comparison as text, for a terminal or a report.

import type { Comparison, ComparisonResult } from "@carom/study/compare";
import { figure, UNDEFINED } from "../present/text.ts";

export function comparisonHeadline({
  seed,
  seeds,
  chains,
  ess,
  maxEvaluations,
}: Comparison): string {
  const seeded = seeds > 1 ? `seeds ${seed} to ${seed + seeds - 1}` : `seed ${seed}`;
  return `Each sampler ran ${chains} chains to an ESS of ${ess}, with ${seeded} and at most ${maxEvaluations.toLocaleString("en")} evaluations a run.`;
}

function ratio(value: number | null, interval: number[] | null): string {
  if (value === null || !interval) return UNDEFINED;
  return interval[0] === interval[1]
    ? figure(value)
    : `${figure(value, 2)} (${interval.map((end) => figure(end, 2)).join(" to ")})`;
}

function standing({ rank, cost, converged }: ComparisonResult): string {
  if (rank !== null) return `${rank}`;
  return converged ? "disagrees" : cost ? "not converged" : "failed";
}

export function labelsFor({ results }: Comparison): string[] {
  const isMixed = results.some(({ precondition }) => precondition !== results[0].precondition);
  return results.map(({ sampler, precondition }) =>
    isMixed ? `${sampler} (${precondition})` : sampler,
  );
}

export const COMPARISON_KEY =
  "The ESS is over all seeds. Evaluations, gradients, events and milliseconds are for each effective draw; the time includes warm-up. The gain is RWM's evaluations over the sampler's, and the speed the same in time, each with a 95% interval.";

export function comparisonRows(comparison: Comparison): string[][] {
  const labels = labelsFor(comparison);
  const rows = comparison.results.map((result, k) => {
    const { cost, converged, gainAtLeast } = result;
    const {
      evaluations,
      gradients,
      events,
      seconds = Number.NaN,
    } = (converged && cost?.perEss) || {};
    const numbers = [
      cost?.minEss,
      evaluations,
      gradients,
      events,
      1000 * seconds,
      cost?.acceptance,
    ];
    return [
      labels[k],
      standing(result),
      ...numbers.map((value) => figure(value ?? Number.NaN)),
      gainAtLeast
        ? `over ${figure(gainAtLeast, 2)}`
        : ratio(result.gainOverRwm, result.gainInterval),
      ratio(result.speedOverRwm, result.speedInterval),
    ];
  });
  return [
    [
      "sampler",
      "rank",
      "ESS",
      "evaluations",
      "gradients",
      "events",
      "ms",
      "accepted",
      "gain over RWM",
      "speed over RWM",
    ],
    ...rows,
  ];
}
