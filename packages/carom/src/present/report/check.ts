// The report's posterior predictive check.

import { PredictiveCheck, type Section } from "@carom/report";
import type { Predictive, Reported } from "../shown.ts";
import { roundTo } from "../text.ts";

/** Observations that are checked as one, by their places. */
interface Outcome {
  name: string;
  members: number[];
}

const MOST_OUTCOMES = 4;
/** There are fewer replications, down to the first number, where they would make more than `MOST_VALUES` values. */
const [LEAST_REPLICATIONS, MOST_REPLICATIONS] = [20, 200];
const MOST_VALUES = 5e6;
/** A test statistic is marked if this share of the replications, or less, lie beyond it. */
const TAIL = 0.01;

/** A model that calls `m.observe` in a loop has many observations, which are pooled. */
function outcomesOf({ observations }: Predictive): Outcome[] {
  const known = [...observations.keys()].filter((k) => observations[k].values?.length);
  if (known.length <= MOST_OUTCOMES)
    return known.map((k) => ({ name: observations[k].name, members: [k] }));
  const pools = new Map<string, Outcome>();
  for (const k of known) {
    const { name, isDiscrete } = observations[k];
    const stem = name.replace(/[_[]?\d+\]?$/, "") || name;
    const pool = pools.get(`${isDiscrete} ${stem}`);
    pools.set(
      `${isDiscrete} ${stem}`,
      pool ? Object.assign(pool, { name: stem }) : { name, members: [k] },
    );
    pool?.members.push(k);
  }
  return [...pools.values()];
}

function joined({ members }: Outcome, all: readonly (Float64Array | undefined)[]): Float64Array {
  const parts = members.map((k) => all[k] as Float64Array);
  return parts.length === 1 ? parts[0] : Float64Array.from(parts.flatMap((part) => [...part]));
}

export function checkSection({ predictive, tables }: Reported, hasEffects: boolean): Section[] {
  const all = predictive ? outcomesOf(predictive) : [];
  if (!predictive || all.length === 0) return [];
  const { observations } = predictive;
  const outcomes = all.slice(0, MOST_OUTCOMES);
  const observed = observations.map(({ values }) => values);
  const checks = outcomes.map(
    (each) =>
      new PredictiveCheck(
        each.name,
        joined(each, observed),
        observations[each.members[0]].isDiscrete,
      ),
  );
  const { length } = tables[0].logDensities;
  const total = tables.length * length;
  const size = observed.reduce((sum, values) => sum + (values?.length ?? 0), 0);
  const affordable = Math.max(LEAST_REPLICATIONS, Math.floor(MOST_VALUES / size));
  const count = Math.min(total, MOST_REPLICATIONS, affordable);
  for (let k = 0; k < count; k++) {
    const at = Math.floor((k * total) / count);
    const replicated = predictive.replicate(Math.floor(at / length), at % length);
    for (const [j, check] of checks.entries()) check.add(joined(outcomes[j], replicated));
  }

  const comparisons = checks.flatMap((check, j) =>
    check.comparisons().map((each) => ({ ...each, name: outcomes[j].name })),
  );
  const rows = comparisons.map(({ name, statistic, observed: own, replicated, share }) => {
    const values = [own, replicated[0], replicated[4]];
    const scale =
      Math.min(values[2] - values[1], Math.max(Math.abs(own), Math.abs(values[1]))) || 0;
    const cells = values.map((value) => roundTo(value, scale, 2));
    return [checks.length > 1 ? `${statistic} of ${name}` : statistic, ...cells, share.toFixed(2)];
  });
  const sentences = [
    `The data beside ${count} replications, each simulated from the model at one posterior draw, with central 50% and 90% intervals.`,
    "The p-value is the share of replications whose statistic is above the data's. Near 0 or 1, it shows something in the data that the model does not reproduce.",
    hasEffects &&
      checks.some(({ isBinary }) => isBinary) &&
      "Group effects were fitted to these same rows, so even for a sound model the observed calibration may be the steeper.",
    all.length > outcomes.length &&
      `These are the first ${outcomes.length} of ${all.length} outcomes.`,
  ];
  return [
    {
      heading: "Posterior predictive check",
      text: [sentences.filter(Boolean).join(" ")],
      table: [["statistic", "data", "5%", "95%", "p-value"], ...rows],
      doubtful: comparisons.map(({ share }) => Math.min(share, 1 - share) <= TAIL),
      figures: [{ panels: checks.flatMap((check) => check.panels()) }],
    },
  ];
}
