// Prior and posterior predictive draws, and the pointwise log likelihood. For these the model is
// traced again, with the parameters' own values as its inputs.

import { tf } from "@carom/autodiff/trace";
import { CaromError, checkStorage, type Random, show, type Warning } from "@carom/core";
import { type AxisLabels, elementLabels, elementNames } from "@carom/targets";
import type { Declarations } from "./builder.ts";
import type { Declare } from "./declare.ts";
import { drawAll } from "./draws/drawing.ts";
import { priorDrawer } from "./draws/prior.ts";
import { traceWatching } from "./draws/watch.ts";
import type { Watch } from "./law.ts";
import { suspectPriors, unnormalisedPriors } from "./normalisation.ts";
import type { Parameter } from "./parameter.ts";
import { refuse } from "./values.ts";

/** Named series: for each chain, all draws of the first, then all of the second, and so on. */
export interface Table {
  names: string[];
  labels: string[];
  chains: Float64Array[];
}

/** Something to record for each draw, once the parameters are set. */
interface Output {
  name: string;
  shape: number[];
  labels?: AxisLabels;
  read(random: Random): Float64Array;
}

type Outputs = (declared: Declarations, watch: Watch) => Output[];

function reading(name: string, tensor: tf.Tensor, watch: Watch): Output {
  const handle = watch(tensor);
  return { name, shape: tensor.shape, read: () => handle.values };
}

/** New values for all that is observed, and each variable that no observation's name hides. */
export const predictions: Outputs = ({ variables, observations }, watch) => [
  ...variables.map(({ name, value, labels }) => ({ ...reading(name, value, watch), labels })),
  ...observations.map(({ name, law, shape }, k) => ({
    name: variables.some((variable) => variable.name === name) ? `observed${k + 1}` : name,
    shape,
    read: drawAll(law, shape, watch),
  })),
];

export const logLikelihoods: Outputs = ({ observations }, watch) =>
  observations.map(({ name, logProb }) => reading(name, logProb, watch));

/** Calls `prepare` before each draw of each chain, and records the outputs after it. */
function tabulate(
  outputs: Output[],
  streams: Random[],
  counts: number[],
  prepare: (chain: number, n: number) => void,
): Table {
  const width = outputs.reduce((sum, { shape }) => sum + tf.util.sizeFromShape(shape), 0);
  checkStorage(streams.length, Math.max(...counts), width);
  const chains = streams.map((random, chain) => {
    const count = counts[chain];
    const table = new Float64Array(width * count);
    for (let n = 0; n < count; n++) {
      prepare(chain, n);
      let k = 0;
      for (const output of outputs)
        for (const value of output.read(random)) table[k++ * count + n] = value;
    }
    return table;
  });
  return { names: outputs.flatMap(elementNames), labels: outputs.flatMap(elementLabels), chains };
}

/** A fit's draws, with the shapes that its variables had. */
export interface Posterior extends Table {
  variables: { name: string; shape: number[] }[];
}

function checkFitted({ name, shape }: Parameter, { variables }: Posterior): void {
  const fitted = variables.find((variable) => variable.name === name)?.shape;
  if (fitted?.join() === shape.join()) return;
  const fault = fitted
    ? `the parameter ${show(name)} has shape [${shape}], but it was fitted with shape [${fitted}]. ` +
      "Number groups with groups(column), which keeps the fitted labels, and keep any other size with m.remember."
    : `the model has a parameter ${show(name)}, which the fit lacks.`;
  throw new CaromError("invalid-data", `With this data ${fault}`);
}

/** Traces the model with its parameters as inputs. `visit` sets them to one of the fit's draws. */
export function atDraws<Result>(
  declare: Declare,
  posterior: Posterior,
  read: (declared: Declarations, watch: Watch) => Result,
): { result: Result; visit(chain: number, n: number): void } {
  const known = new Map(posterior.names.map((name, k) => [name, k]));
  const places: number[] = [];
  const { result, input, run } = traceWatching((nextInput, watch) => {
    const declared = declare((parameter) => {
      checkFitted(parameter, posterior);
      for (const name of elementNames(parameter)) places.push(known.get(name) as number);
      return { value: nextInput(parameter.shape) };
    });
    return read(declared, watch);
  });
  const visit = (chain: number, n: number): void => {
    const draws = posterior.chains[chain];
    const count = draws.length / posterior.names.length;
    for (let k = 0; k < places.length; k++) input[k] = draws[places[k] * count + n];
    run();
  };
  return { result, visit };
}

/** The outputs at each of a fit's draws. `streams` has one stream for each of its chains. */
export function overPosterior(
  declare: Declare,
  outputs: Outputs,
  posterior: Posterior,
  streams: Random[],
): Table {
  const { result, visit } = atDraws(declare, posterior, outputs);
  const counts = posterior.chains.map(({ length }) => length / posterior.names.length);
  return tabulate(result, streams, counts, visit);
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
