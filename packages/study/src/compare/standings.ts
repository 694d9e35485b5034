// Turns measurements into gains over RWM, and ranks those that can be trusted.

import type { Warning } from "@carom/core";
import { variance } from "@carom/diagnostics";
import { type Cost, poolCosts } from "@carom/inference";
import { difference, pooled } from "./agreement.ts";
import type { Measured } from "./entrant.ts";
import type { Comparison, ComparisonResult } from "./results.ts";

/** An estimated ESS of n has a relative variance of about this over n. */
const ESS_NOISE = 10;

type Price = (cost: Cost) => number;
const evaluations: Price = (cost) => cost.evaluationsPerEss;
const seconds: Price = (cost) => cost.perEss.seconds;

function labelOf({ sampler, precondition }: { sampler: string; precondition: string }): string {
  return `${sampler} (${precondition})`;
}

function costOf({ runs }: Measured): Cost {
  const costs = runs.map(({ cost }) => cost);
  const ess = costs.reduce((sum, cost) => sum + cost.minEss, 0);
  const draws = runs.reduce((sum, run) => sum + run.draws, 0);
  return poolCosts(costs, draws, [{ essBulk: ess, essTail: ess }]);
}

/** Of the log of the pooled price: from the spread over seeds, but no less than the ESS's own error. */
function varianceOf({ runs }: Measured, price: Price): number {
  const spread = variance(Float64Array.from(runs, ({ cost }) => Math.log(price(cost)))) || 0;
  return Math.max(spread, ESS_NOISE / runs[0].cost.minEss) / runs.length;
}

function gain(
  baseline: Measured,
  entrant: Measured,
  price: Price,
): { value: number; interval: [number, number] } {
  const value = price(costOf(baseline)) / price(costOf(entrant));
  if (baseline === entrant) return { value, interval: [1, 1] };
  // Student's 97.5% point, by its series in one over the degrees of freedom.
  const inverse = 1 / (baseline.runs.length + entrant.runs.length - 2 || Infinity);
  const t = 1.96 + inverse * (2.37 + inverse * (2.82 + inverse * 3.6));
  const reach = Math.exp(t * Math.sqrt(varianceOf(baseline, price) + varianceOf(entrant, price)));
  return { value, interval: [value / reach, value * reach] };
}

/** Those that differ from the most others, and a warning for each pair that differs. */
function dissent(converged: Measured[]): { outliers: Measured[]; warnings: Warning[] } {
  const sketches = converged.map((each) => pooled(each.sketches));
  const quarrels = converged.map(() => 0);
  const pairs = (converged.length * (converged.length - 1)) / 2;
  const warnings: Warning[] = [];
  for (const [i, one] of converged.entries()) {
    for (const [j, other] of converged.slice(0, i).entries()) {
      const found = difference(sketches[i], sketches[j], pairs);
      if (!found) continue;
      quarrels[i]++;
      quarrels[j]++;
      const message =
        `${labelOf(other)} and ${labelOf(one)} disagree on ${found.name}, by ${found.errors.toFixed(1)} standard ` +
        "errors. At least one of them is wrong, or has missed part of the posterior.";
      warnings.push({ code: "samplers-disagree", message });
    }
  }
  const most = Math.max(1, ...quarrels);
  return { outliers: converged.filter((_, k) => quarrels[k] === most), warnings };
}

export function standings(all: Measured[], ess: number): Pick<Comparison, "results" | "warnings"> {
  const converged = all.filter((each) => each.converged);
  const { outliers, warnings } = dissent(converged);
  const ranked = converged
    .filter((each) => !outliers.includes(each))
    .sort((a, b) => evaluations(costOf(a)) - evaluations(costOf(b)));

  const results = all.map((each): ComparisonResult => {
    const { sampler, precondition, runs } = each;
    const rwm = all.find(
      (other) => other.sampler === "rwm" && other.precondition === precondition,
    ) as Measured;
    const isRanked = ranked.includes(each);
    const [work, time] =
      isRanked && ranked.includes(rwm)
        ? [evaluations, seconds].map((price) => gain(rwm, each, price))
        : [];
    const last = rwm.runs.at(-1)?.cost;
    const isCapped =
      isRanked &&
      last &&
      !rwm.converged &&
      !(last.minEss >= ess) &&
      rwm.warnings.some(({ code }) => code === "ess-not-reached");
    return {
      sampler,
      precondition,
      converged: each.converged,
      agrees: !outliers.includes(each),
      rank: isRanked ? ranked.indexOf(each) + 1 : null,
      cost: runs.length > 0 ? costOf(each) : null,
      draws: runs.reduce((sum, run) => sum + run.draws, 0),
      gainOverRwm: work?.value ?? null,
      gainInterval: work?.interval ?? null,
      gainAtLeast: isCapped ? last.evaluations / ess / evaluations(costOf(each)) : null,
      speedOverRwm: time?.value ?? null,
      speedInterval: time?.interval ?? null,
      runs,
      warnings: each.warnings,
    };
  });
  const own = all.flatMap((each) => {
    const capped = each.warnings.find(({ code }) => code === "ess-not-reached");
    const lead = `${labelOf(each)}${each.converged ? "" : " is not ranked"}`;
    return (capped ? [capped] : each.warnings).map(({ code, message }) => ({
      code,
      message: `${lead}: ${message}`,
    }));
  });
  return { results, warnings: [...warnings, ...own] };
}
