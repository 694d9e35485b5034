// The summary as text, for a terminal or a report.

import { listed } from "@carom/core";
import { histogram } from "@carom/diagnostics";
import { type Cost, drawsOf, type Summary, type VariableSummary } from "@carom/inference";
import { selected } from "./selection.ts";
import type { Shown, View } from "./shown.ts";
import { align, UNDEFINED } from "./text.ts";

/** The value, rounded to the place of the given significant digit of `scale`. */
function roundTo(value: number, scale: number, digits: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? UNDEFINED : `${value}`;
  if (!(scale > 0 && scale < Infinity)) return `${Number(value.toPrecision(6))}`;
  const decimals = digits - 1 - Math.floor(Math.log10(scale));
  if (decimals <= 7 && Math.abs(value) < 1e10) return value.toFixed(Math.max(0, decimals));
  const shown = Math.floor(Math.log10(Math.abs(value))) + decimals;
  return value.toExponential(Math.max(0, Math.min(15, shown)));
}

export function count(value: number): string {
  if (Number.isNaN(value)) return UNDEFINED;
  return Math.abs(value) >= 100
    ? Math.round(value).toLocaleString("en")
    : roundTo(value, Math.abs(value), 3);
}

function variableRow(variable: VariableSummary): string[] {
  const { label, mean, sd, q5, median, q95, mcseMean, essBulk, essTail, rhat } = variable;
  // Heavy tails can make the sd far larger than the spread of the quantiles.
  const scale = Math.min(sd, (q95 - q5) / 2 || sd);
  return [
    label,
    ...[mean, sd, q5, median, q95].map((value) => roundTo(value, scale, 3)),
    roundTo(mcseMean, mcseMean, 2),
    ...[essBulk, essTail].map((ess) => (Number.isNaN(ess) ? UNDEFINED : `${Math.floor(ess)}`)),
    roundTo(rhat, 1, 4),
  ];
}

export function costRows(cost: Cost): string[][] {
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

function methodLines({ cost, statistics }: Summary): string[] {
  const { bounds, acceptance, boundViolations } = cost;
  const own = Object.entries(statistics).map(
    ([name, value]) => `${name} ${Number.isInteger(value) ? value : count(value)}`,
  );
  const rest = own.length > 0 ? [`The sampler reports: ${own.join(", ")}.`] : [];
  if (bounds === "exact") return ["Event times were exact.", ...rest];
  if (Number.isNaN(acceptance)) return rest;
  const accepted = `accepted ${roundTo(100 * acceptance, 10, 2)}% of proposals`;
  if (bounds === "none") return [`The chains ${accepted}.`, ...rest];
  const violations = `${boundViolations} violation${boundViolations === 1 ? "" : "s"}`;
  return [`Thinning from ${bounds} bounds ${accepted}, with ${violations}.`, ...rest];
}

const BLOCKS = " ▁▂▃▄▅▆▇█";

function shape(chains: Float64Array[]): string {
  const { counts = [] } = histogram(chains, 9) ?? {};
  const tallest = Math.max(...counts);
  return counts.map((each) => BLOCKS[Math.ceil((8 * each) / tallest)]).join("");
}

export function variableRows(variables: readonly VariableSummary[]): string[][] {
  const header = [
    "variable",
    "mean",
    "sd",
    "5%",
    "median",
    "95%",
    "MCSE",
    "ESS bulk",
    "ESS tail",
    "R-hat",
  ];
  return [header, ...variables.map(variableRow)];
}

export function headline({ sampler, seed, chains, draws }: Summary): string {
  const seeded = Number.isNaN(seed) ? "" : `, seed ${seed}`;
  return `${sampler}: ${chains} chain${chains === 1 ? "" : "s"} of ${draws} draws${seeded}`;
}

export function costLines(summary: Summary): string[] {
  const { sampler, choice, cost, reparameterised = [] } = summary;
  const [setup, warmup, sampling] = [
    cost.setupSeconds,
    cost.warmupSeconds,
    cost.samplingSeconds,
  ].map((time) => time.toFixed(2));
  const lead = Number.isNaN(cost.setupSeconds) ? "Over" : `Set-up took ${setup} s; over`;
  const times = Number.isNaN(cost.samplingSeconds)
    ? [`Least ESS ${count(cost.minEss)}.`]
    : [
        `Least ESS ${count(cost.minEss)}, or ${count(cost.essPerSecond)} a second with warm-up.`,
        `${lead} all chains, warm-up took ${warmup} s and sampling ${sampling} s.`,
      ];
  return [
    ...times,
    ...methodLines(summary),
    ...(reparameterised.length > 0
      ? [`Warm-up reparameterised ${listed(reparameterised, 8)}.`]
      : []),
    ...(choice ? [`auto chose ${sampler}. ${choice.reason}`] : []),
  ];
}

/** The table that the command prints, with no last line end. The summary's warnings are not in it. */
export function formatSummary({ summary, tables }: Shown, view: View = {}): string {
  const places = view.variables
    ? selected(summary.variables, view.variables)
    : [...summary.variables.keys()];
  const rows = variableRows(places.map((k) => summary.variables[k])).map((row, k) => [
    ...row,
    k === 0 ? "" : shape(drawsOf(tables, places[k - 1])),
  ]);
  const costs = Number.isNaN(summary.cost.samplingSeconds)
    ? []
    : [...align(costRows(summary.cost)), ""];
  return [headline(summary), "", ...align(rows), "", ...costs, ...costLines(summary)].join("\n");
}
