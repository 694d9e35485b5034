// Prior and posterior predictive draws, and the pointwise log likelihood.

import { tf } from "@carom/autodiff/trace";
import { checkStorage, MOST_STORED, type Random, type Warning } from "@carom/core";
import { type AxisLabels, elementLabels, elementNames } from "@carom/targets";
import type { Declarations } from "./builder.ts";
import type { Declare } from "./declare.ts";
import { drawAll } from "./draws/drawing.ts";
import { priorDrawer } from "./draws/prior.ts";
import { traceWatching } from "./draws/watch.ts";
import type { Watch } from "./law.ts";
import { suspectPriors, unnormalisedPriors } from "./normalisation.ts";
import { atDraws, type Posterior } from "./posterior.ts";
import { refuse } from "./values.ts";

/** Named series: for each chain, all draws of the first, then all of the second, and so on. */
export interface Table {
  names: string[];
  labels: string[];
  chains: Float64Array[];
  /** The names and shapes of what is observed, whose series come last. */
  observed: { name: string; shape: number[] }[];
}

/** Something to record for each draw, once the parameters are set. */
interface Output {
  name: string;
  shape: number[];
  labels?: AxisLabels;
  isObserved?: boolean;
  read(random: Random): Float64Array;
}

export type Outputs = (declared: Declarations, watch: Watch) => Output[];

function reading(name: string, tensor: tf.Tensor, watch: Watch): Output {
  const handle = watch(tensor);
  return { name, shape: tensor.shape, read: () => handle.values };
}

/** New values for all that is observed, and each variable that no observation's name hides. */
export const predictions: Outputs = ({ variables, observations }, watch) => [
  ...variables.map(({ name, value, labels }) => ({ ...reading(name, value, watch), labels })),
  ...observations.map(({ name, law, values: { shape } }, k) => ({
    name: variables.some((variable) => variable.name === name) ? `observed${k + 1}` : name,
    shape,
    isObserved: true,
    read: drawAll(law, shape, watch),
  })),
];

export const logLikelihoods: Outputs = ({ observations }, watch) =>
  observations.map(({ name, logProb }) => ({ ...reading(name, logProb, watch), isObserved: true }));

function widthOf(outputs: Output[]): number {
  return outputs.reduce((sum, { shape }) => sum + tf.util.sizeFromShape(shape), 0);
}

/** Calls `prepare` before each draw of each chain, and records the outputs after it. */
function tabulate(
  outputs: Output[],
  streams: Random[],
  counts: number[],
  prepare: (chain: number, n: number, random: Random) => void,
): Table {
  const width = widthOf(outputs);
  checkStorage(streams.length, Math.max(...counts), width);
  const chains = streams.map((random, chain) => {
    const count = counts[chain];
    const table = new Float64Array(width * count);
    for (let n = 0; n < count; n++) {
      prepare(chain, n, random);
      let k = 0;
      for (const output of outputs)
        for (const value of output.read(random)) table[k++ * count + n] = value;
    }
    return table;
  });
  return {
    names: outputs.flatMap(elementNames),
    labels: outputs.flatMap(elementLabels),
    chains,
    observed: outputs
      .filter(({ isObserved }) => isObserved)
      .map(({ name, shape }) => ({ name, shape })),
  };
}

/** Where all of a fit's draws would be more than may be stored, as many are used as give this many numbers. */
const THINNED_SIZE = 1e8;

/** The outputs at each of a fit's draws, or at the `most` of each chain that are evenly spaced. `streams` has one for each chain. */
export function overPosterior(
  declare: Declare,
  outputs: Outputs,
  posterior: Posterior,
  streams: Random[],
  most?: number,
): Table & { warnings: Warning[] } {
  const { result, visit } = atDraws(declare, posterior, outputs);
  const counts = posterior.chains.map(({ length }) => length / posterior.names.length);
  const each = widthOf(result) * counts.length;
  const isThinned = most === undefined && each * Math.max(...counts) > MOST_STORED;
  const limit = isThinned ? Math.ceil(THINNED_SIZE / each) : (most ?? Infinity);
  const kept = counts.map((count) => Math.min(count, limit));
  const table = tabulate(result, streams, kept, (chain, n, random) =>
    visit(chain, Math.floor((n * counts[chain]) / kept[chain]), random),
  );
  const message = `There are too many rows to keep every draw of each, so only ${limit} evenly spaced draws from each chain were used. To use more, give fewer rows at a time.`;
  return { ...table, warnings: isThinned ? [{ code: "thinned", message }] : [] };
}

/** Independent draws of the parameters from their priors, each with its predictions. */
export function overPrior(
  declare: Declare,
  count: number,
  random: Random,
): Table & { warnings: Warning[] } {
  const { result, input, run } = traceWatching((nextInput, watch) => {
    const declared = declare(({ shape }) => ({ value: nextInput(shape) }));
    if (declared.factors > 0) {
      refuse(
        "There are no prior draws of a model that uses m.factor, which may be part of the prior.",
      );
    }
    const drawers = declared.variables.flatMap(({ parameter }) =>
      parameter ? [priorDrawer(parameter, watch)] : [],
    );
    return { drawers, outputs: predictions(declared, watch), suspects: suspectPriors(declared) };
  });
  const table = tabulate(result.outputs, [random], [count], () => {
    let at = 0;
    run();
    for (const draw of result.drawers) {
      const values = draw(random);
      input.set(values, at);
      at += values.length;
      run();
    }
  });
  return { ...table, warnings: unnormalisedPriors(declare, result.suspects) };
}
