// A model's observations as plain data, which a run stores. Cross-validation and the predictive check then need
// neither the model's file nor its data's.

import { type Graph, prune } from "@carom/autodiff";
import { knownValues, tf } from "@carom/autodiff/trace";
import { CaromError, type Random, show } from "@carom/core";
import { elementNames } from "@carom/targets";
import { traceUserCode } from "@carom/targets/define";
import type { Declare } from "./declare.ts";
import { type Distribution, lawOf } from "./distribution.ts";
import { callOf } from "./distributions/calls.ts";
import { renumbered } from "./distributions/categories.ts";
import { dist } from "./distributions/index.ts";
import { drawAll } from "./draws/drawing.ts";
import { traceWatching } from "./draws/watch.ts";
import { isRecord } from "./rows/columns.ts";
import { findEntry, isList } from "./values.ts";

/** An argument of a distribution, or a distribution itself. */
type Stored =
  | { kind: "call"; name: string; args: Stored[] }
  | { kind: "output"; output: number; shape: number[] }
  | { kind: "tensor"; values: Float64Array; shape: number[]; dtype: tf.DataType }
  | { kind: "array"; entries: Stored[] }
  | { kind: "object"; entries: [string, Stored][] }
  | { kind: "plain"; value: unknown };

export interface Likelihood {
  /** From the parameters to each observation's log densities, and then to the distributions' arguments. */
  graph: Graph;
  /** The name of each input, such as "beta[0]". */
  inputs: string[];
  observations: {
    name: string;
    /** That of its values, and that of its log densities, which has fewer axes for a multivariate distribution. */
    shape: number[];
    termShape: number[];
    /** Absent where they depend on a parameter. */
    values?: Float64Array;
    distribution: Stored;
  }[];
}

/** Adds each tensor that depends on a parameter to `outputs`. */
function stored(value: unknown, outputs: tf.Tensor[]): Stored {
  const inner = (each: unknown): Stored => stored(each, outputs);
  const call = callOf(value);
  if (call) return { kind: "call", name: call.name, args: call.args.map(inner) };
  if (value instanceof tf.Tensor) {
    const { shape, dtype } = value;
    const known = knownValues(value);
    if (known) return { kind: "tensor", values: Float64Array.from(known), shape, dtype };
    return { kind: "output", output: outputs.push(value) - 1, shape };
  }
  if (isRecord(value))
    return { kind: "object", entries: Object.entries(value).map(([k, each]) => [k, inner(each)]) };
  if (isList(value) && findEntry(value, (entry) => typeof entry === "object"))
    return { kind: "array", entries: Array.from(value, inner) };
  return { kind: "plain", value: isList(value) ? Array.from(value) : value };
}

export function traceLikelihood(declare: Declare): Likelihood {
  const inputs: string[] = [];
  let observations: Likelihood["observations"] = [];
  const { graph } = traceUserCode("The model", "invalid-model", (nextInput) => {
    const declared = declare((parameter) => {
      for (const name of elementNames(parameter)) inputs.push(name);
      return { value: nextInput(parameter.shape) };
    });
    const extras = declared.observations.map(({ logProb }) => logProb);
    observations = declared.observations.map(({ name, values, logProb, distribution }) => {
      const known = knownValues(values);
      return {
        name,
        shape: values.shape,
        termShape: logProb.shape,
        values: known && Float64Array.from(known),
        distribution: stored(distribution, extras),
      };
    });
    return { value: tf.scalar(0), extras };
  });
  return { graph: prune(graph, graph.outputs.slice(2)), inputs, observations };
}

function revived(value: Stored, output: (place: number, shape: number[]) => tf.Tensor): unknown {
  const inner = (each: Stored): unknown => revived(each, output);
  switch (value.kind) {
    case "call": {
      const makers = { ...dist, renumbered };
      if (!Object.hasOwn(makers, value.name))
        throw new CaromError("file", `This Carom has no distribution ${show(value.name)}.`);
      return Reflect.apply(Reflect.get(makers, value.name), undefined, value.args.map(inner));
    }
    case "output":
      return output(value.output, value.shape);
    case "tensor":
      return tf.tensor(Array.from(value.values), value.shape, value.dtype);
    case "array":
      return value.entries.map(inner);
    case "object":
      return Object.fromEntries(value.entries.map(([key, each]) => [key, inner(each)]));
    case "plain":
      return value.value;
  }
}

export interface Replicator {
  areDiscrete: boolean[];
  /** New values for each of the observations, given the outputs of their likelihood's graph at a draw. */
  draw(outputs: Float64Array[], random: Random): Float64Array[];
}

export function replicator(observations: Likelihood["observations"]): Replicator {
  const sources: number[] = [];
  const { result, input, run } = traceWatching((nextInput, watch) => {
    const laws = observations.map(({ name, distribution }) => {
      const made = revived(distribution, (place, shape) => {
        sources.push(place);
        return nextInput(shape);
      });
      return lawOf(made as Distribution, name);
    });
    return laws.map((law, k) => ({ law, draw: drawAll(law, observations[k].shape, watch) }));
  });
  return {
    areDiscrete: result.map(({ law }) => law.discrete),
    draw(outputs, random) {
      let at = 0;
      for (const place of sources) {
        input.set(outputs[place], at);
        at += outputs[place].length;
      }
      run();
      return result.map(({ draw }) => draw(random));
    },
  };
}
