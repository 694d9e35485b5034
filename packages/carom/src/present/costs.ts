// What a run cost and how it was sampled, in words and rows.

import { listed } from "@carom/core";
import type { Cost, Summary } from "@carom/inference";
import { count, figure, roundTo } from "./text.ts";

/** What the field calls each knob that warm-up tunes. */
const KNOBS: Record<string, string> = {
  spacing: "thinning interval",
  stepSize: "step size",
  duration: "trajectory length",
  refreshRate: "refreshment rate",
};

export function headline({ sampler, seed, chains, draws }: Summary): string {
  const seeded = Number.isNaN(seed) ? "" : `, seed ${seed}`;
  return `${sampler}: ${chains} chain${chains === 1 ? "" : "s"} of ${draws} draws${seeded}`;
}

/** Undefined for another tool's files, which may give no times. */
export function costRows(cost: Cost): string[][] | undefined {
  if (Number.isNaN(cost.samplingSeconds)) return undefined;
  const kinds = (["gradients", "densities", "events", "proposals"] as const).filter(
    (kind) => cost[kind] > 0,
  );
  const seconds = cost.warmupSeconds + cost.samplingSeconds;
  return [
    ["cost", "in all", "per draw", "per effective draw"],
    ...kinds.map((kind) => [
      kind,
      cost[kind].toLocaleString("en"),
      count(cost.perDraw[kind]),
      count(cost.perEss[kind]),
    ]),
    [
      "milliseconds",
      ...[seconds, cost.perDraw.seconds, cost.perEss.seconds].map((time) => count(1000 * time)),
    ],
  ];
}

function timeLines(cost: Cost): string[] {
  const least = `The least ESS is ${count(cost.minEss)}`;
  if (Number.isNaN(cost.samplingSeconds)) return [`${least}.`];
  const [setup, warmup, sampling] = [
    cost.setupSeconds,
    cost.warmupSeconds,
    cost.samplingSeconds,
  ].map((time) => time.toFixed(2));
  const lead = Number.isNaN(cost.setupSeconds) ? "Over" : `Set-up took ${setup} s; over`;
  return [
    ...(Number.isNaN(cost.minEss)
      ? []
      : [`${least}, or ${count(cost.essPerSecond)} a second with warm-up.`]),
    `${lead} all chains, warm-up took ${warmup} s and sampling ${sampling} s.`,
  ];
}

function accepted({ acceptance }: Cost): string {
  return `accepted ${roundTo(100 * acceptance, 10, 2)}% of proposals`;
}

/** Whether the draws rest on exact event times, on proven bounds or on estimated ones. */
function eventLines(cost: Cost): string[] {
  const { bounds, acceptance, boundViolations } = cost;
  if (bounds === "exact") return ["Event times were exact."];
  if (bounds === "none" || Number.isNaN(acceptance)) return [];
  const violations = `${boundViolations} violation${boundViolations === 1 ? "" : "s"}`;
  return [`Poisson thinning from ${bounds} bounds ${accepted(cost)}, with ${violations}.`];
}

function selectionLines({ sampler, choice }: Summary): string[] {
  if (!choice) return [];
  const others = [...new Set(choice.pilots.map((pilot) => pilot.sampler))].filter(
    (name) => name !== sampler,
  );
  const chose = `Carom chose the sampler ${sampler}`;
  if (others.length > 0) return [`${chose} over ${others.join(" and ")} after short pilot runs.`];
  return [choice.pilots.length > 0 ? `${chose} after a short pilot run.` : `${chose}.`];
}

function subsamplingLines({ subsampled, cost }: Summary): string[] {
  if (!subsampled) return [];
  return [
    `Exact subsampling read ${count(cost.rows / cost.minEss)} rows of data for each effective draw.`,
  ];
}

export function costLines(summary: Summary): string[] {
  return [
    ...timeLines(summary.cost),
    ...eventLines(summary.cost),
    ...selectionLines(summary),
    ...subsamplingLines(summary),
  ];
}

function tuningLines({ tuning }: Summary): string[] {
  const knobs = [...new Set(tuning.flatMap(Object.keys))].flatMap((knob) => {
    const values = tuning.map((each) => each[knob] ?? Number.NaN).filter(Number.isFinite);
    if (values.length === 0) return [];
    const ends = new Set([Math.min(...values), Math.max(...values)].map((end) => figure(end)));
    return `${KNOBS[knob] ?? knob} ${[...ends].join(" to ")}`;
  });
  return knobs.length > 0 ? [`Warm-up chose: ${knobs.join(", ")}.`] : [];
}

/** What is shown only on request. */
export function detailLines(summary: Summary): string[] {
  const { choice, cost, statistics, reparameterised = [] } = summary;
  const own = Object.entries(statistics).map(
    ([name, value]) => `${name} ${Number.isInteger(value) ? value : count(value)}`,
  );
  const isMetropolis = cost.bounds === "none" && !Number.isNaN(cost.acceptance);
  return [
    ...(choice ? [choice.reason] : []),
    ...(reparameterised.length > 0
      ? [`Warm-up reparameterised ${listed(reparameterised, 8)}.`]
      : []),
    ...tuningLines(summary),
    ...(isMetropolis ? [`The chains ${accepted(cost)}.`] : []),
    ...(own.length > 0 ? [`The sampler reports: ${own.join(", ")}.`] : []),
  ];
}
