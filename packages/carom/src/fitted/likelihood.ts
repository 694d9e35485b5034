// Evaluates a fit's likelihood at its draws, one at a time, for cross-validation and for the predictive check.

import { compile, prune } from "@carom/autodiff";
import { CaromError, placeOf, Random, show } from "@carom/core";
import { type Loo, streamedLoo } from "@carom/diagnostics";
import { type Likelihood, replicator } from "@carom/model";
import type { Predictive, Shown } from "../present/shown.ts";
import type { Observations } from "./observations.ts";

/** A function that gives the graph's first `count` outputs at a chain's n-th draw. */
function evaluator(
  { graph, inputs }: Likelihood,
  { summary, tables }: Shown,
  count = graph.outputs.length,
): (chain: number, n: number) => readonly Float64Array[] {
  const known = new Map(summary.variables.map(({ name }, k) => [name, k]));
  const places = inputs.map((name) => known.get(name) as number);
  const { input, outputs, run } = compile(prune(graph, graph.outputs.slice(0, count)));
  return (chain, n) => {
    const { draws, logDensities } = tables[chain];
    for (let k = 0; k < places.length; k++) input[k] = draws[places[k] * logDensities.length + n];
    run();
    return outputs;
  };
}

export function termCounts({ observations }: Likelihood): number[] {
  return observations.map(({ termShape }) => termShape.reduce((a, b) => a * b, 1));
}

/** Rows count from 1, among those that were given and not only those that were kept. */
function termName({ likelihood, rows }: Observations, counts: number[], place: number): string {
  let [k, at] = [0, place];
  for (; at >= counts[k]; k++) at -= counts[k];
  const { name, termShape } = likelihood.observations[k];
  if (termShape.length !== 1) return `${show(name)}${placeOf(at, termShape)}`;
  const row = `row ${(rows?.length === counts[k] ? rows[at] : at) + 1}`;
  return counts.length > 1 ? `${row} of ${show(name)}` : row;
}

export function crossValidate(observed: Observations, run: Shown): Loo {
  const counts = termCounts(observed.likelihood);
  const terms = new Float64Array(counts.reduce((a, b) => a + b, 0));
  if (terms.length === 0) {
    throw new CaromError(
      "invalid-model",
      "LOO leaves out the values given to m.observe in turn, and this model observes none. Terms from m.factor don't count.",
    );
  }
  const each = Math.min(...run.tables.map(({ logDensities }) => logDensities.length));
  const draws = each * run.tables.length;
  if (draws < 2) throw new CaromError("invalid-option", "LOO needs more than one draw.");
  const evaluate = evaluator(observed.likelihood, run, counts.length);
  const at = (draw: number): Float64Array => {
    let filled = 0;
    for (const values of evaluate(Math.floor(draw / each), draw % each)) {
      terms.set(values, filled);
      filled += values.length;
    }
    return terms;
  };
  const nameOf = (place: number): string => termName(observed, counts, place);
  try {
    return streamedLoo({ observations: terms.length, draws, at, nameOf });
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new CaromError("invalid-model", cause.message, { cause });
  }
}

export function predictiveOf({ likelihood }: Observations, run: Shown): Predictive | undefined {
  const { observations } = likelihood;
  if (observations.length === 0) return undefined;
  const { areDiscrete, draw } = replicator(observations);
  const evaluate = evaluator(likelihood, run);
  return {
    observations: observations.map(({ name, values }, k) => ({
      name,
      values,
      isDiscrete: areDiscrete[k],
    })),
    replicate: (chain, n) =>
      draw([...evaluate(chain, n)], new Random(run.summary.seed || 0, `replicate ${chain} ${n}`)),
  };
}
