// A posterior's scales in the paper's terms, and what they predict for each sampler.

import { CaromError, dot, identity, row, type Warning } from "@carom/core";
import { explore } from "@carom/inference";
import type { TargetSpec } from "@carom/targets";
import { type Prediction, predictCosts, type Shape } from "@carom/theory";
import { type Geometry, geometryOf } from "./geometry.ts";

const MOST_DIMENSIONS = 500;
const CHAINS = 4;
/** Scales that differ by less than this factor count as one. */
const GAP = 5;
/** A standardised direction narrower than this is a ridge. For two parameters, a correlation over 0.95. */
const RIDGE = 0.22;
const MOST_DEPARTURE = 1;
const MOST_DIRECTIONS = 5;

export interface Direction {
  /** The posterior's standard deviation along it. */
  scale: number;
  /** Its main parameters. Each weight is that of the parameter over its standard deviation. */
  parameters: { name: string; weight: number }[];
}

export interface Advice {
  seed: number;
  /** Along the principal axes, widest first. A bounded parameter is on its unconstrained scale. */
  scales: number[];
  /** The narrowest scale over the widest. */
  epsilon: number;
  /** How many scales lie above the largest gap between them, and how many below. */
  k: number;
  l: number;
  /** The narrowest few of those l. */
  narrow: Direction[];
  /** The same, of what is still narrow once every parameter has the same standard deviation. */
  ridges: Direction[];
  /** 0 for a Gaussian. Above 1, the theory does not apply. */
  departure: number;
  predictions: (Prediction & { precondition: "none" | "diagonal" | "dense" })[];
  /** What `sample` would do by default, from its own pilot. */
  measured: { sampler: string; evaluationsPerEss: number };
  advice: string[];
  warnings: Warning[];
}

function mainParameters(weights: Float64Array, names: string[]): Direction["parameters"] {
  const sorted = [...weights.keys()].sort((a, b) => Math.abs(weights[b]) - Math.abs(weights[a]));
  const length = Math.sign(weights[sorted[0]]) * Math.sqrt(dot(weights, weights));
  return sorted
    .filter((i) => Math.abs(weights[i] / weights[sorted[0]]) > 0.2)
    .slice(0, 6)
    .map((i) => ({ name: names[i], weight: weights[i] / length }));
}

function narrowest(
  { scales, rotation }: Shape,
  count: number,
  units: Float64Array,
  names: string[],
): Direction[] {
  const d = scales.length;
  return Array.from({ length: Math.min(count, MOST_DIRECTIONS) }, (_, n) => ({
    scale: scales[d - 1 - n],
    parameters: mainParameters(
      row(rotation, d - 1 - n, d).map((entry, i) => entry * units[i]),
      names,
    ),
  }));
}

function listed(parameters: Direction["parameters"]): string {
  return new Intl.ListFormat("en-GB").format(new Set(parameters.map(({ name }) => name)));
}

function doubts({ departure, departing, worstRhat }: Geometry, names: string[]): Warning[] {
  const far =
    "The posterior is too far from Gaussian for the theory, so don't rely on the predictions. It departs most along " +
    `${listed(mainParameters(departing, names))}: look for heavy tails, a curved ridge, a second mode or a funnel.`;
  const unsettled = `The chains disagree, with an R-hat of ${worstRhat.toFixed(2)}, so these scales can't be trusted. Run carom sample, and read its warnings.`;
  return [
    ...(departure <= MOST_DEPARTURE ? [] : [{ code: "not-gaussian", message: far }]),
    ...(worstRhat < 1.05 ? [] : [{ code: "rhat", message: unsettled }]),
  ];
}

function recommend(
  { deviations }: Geometry,
  names: string[],
  found: Omit<Advice, "advice" | "warnings">,
): string[] {
  const { ridges, predictions, measured, epsilon } = found;
  const [least, most] = [Math.min, Math.max].map((pick) => deviations.indexOf(pick(...deviations)));
  const rough = (value: number): string =>
    value.toLocaleString("en", { maximumSignificantDigits: 2 });
  const [best] = predictions
    .filter((each) => each.precondition === "none")
    .sort((a, b) => a.costPerEss - b.costPerEss);
  const lines = [
    `Use the defaults. Warm-up whitens the posterior, and auto chooses ${measured.sampler}, which took about ${rough(measured.evaluationsPerEss)} evaluations for each effective draw in a pilot.`,
  ];
  if (epsilon > 1 / GAP)
    return [...lines, "The posterior is nearly round, so there is nothing to recentre or rescale."];
  lines.push(
    `With no preconditioning, the best of zigzag, bps and rwm would be ${best.sampler}, at about ${rough(best.costPerEss)} events or steps for each effective draw.`,
  );
  if (ridges.length > 0) {
    lines.push(
      `${listed(ridges[0].parameters)} trade off along a ridge, which no rescaling removes. For an intercept and a slope, centre the predictor; for two slopes, drop or combine collinear predictors. Dense preconditioning does the same for you.`,
    );
  }
  if (deviations[most] > 10 * deviations[least]) {
    lines.push(
      `${names[most]} is ${rough(deviations[most] / deviations[least])} times as wide as ${names[least]}. Rescaling, or diagonal preconditioning, evens that out.`,
    );
  }
  return lines;
}

export function advise(spec: TargetSpec, seed: number): Advice {
  const d = spec.graph.inputSize;
  if (d > MOST_DIMENSIONS) {
    throw new CaromError(
      "too-large",
      `advise is limited to ${MOST_DIMENSIONS} dimensions, and this posterior has ${d}.`,
    );
  }
  const exploration = explore(spec, seed, CHAINS, Math.max(750, 5 * d));
  const { names, sampler, evaluationsPerEss } = exploration;
  const geometry = geometryOf(exploration, CHAINS);
  const { raw, standardised, deviations, departure } = geometry;
  const { scales } = raw;
  const gaps = scales.map((scale, i) => scale / scales[i + 1] || 0);
  const k = scales[0] / scales[d - 1] < GAP ? d : 1 + gaps.indexOf(Math.max(...gaps));
  const ones = scales.map(() => 1);
  const shapes = [
    ["none", raw],
    ["diagonal", standardised],
    ["dense", { scales: ones, rotation: identity(d) }],
  ] as const;
  const found = {
    seed,
    scales: [...scales],
    epsilon: scales[d - 1] / scales[0],
    k,
    l: d - k,
    narrow: narrowest(
      raw,
      scales.filter((scale, i) => i >= k && GAP * scale < scales[0]).length,
      deviations,
      names,
    ),
    ridges: narrowest(
      standardised,
      standardised.scales.filter((scale) => scale < RIDGE).length,
      ones,
      names,
    ),
    departure,
    predictions: shapes.flatMap(([precondition, shape]) =>
      predictCosts(shape).map((each) => ({ ...each, precondition })),
    ),
    measured: { sampler, evaluationsPerEss },
  };
  return {
    ...found,
    advice: recommend(geometry, names, found),
    warnings: [...doubts(geometry, names), ...spec.warnings],
  };
}
