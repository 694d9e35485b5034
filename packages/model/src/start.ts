// The user's own starting values, as a map from a random free point to the one to start from.

import { type Graph, prune } from "@carom/autodiff";
import { knownValues, tf } from "@carom/autodiff/trace";
import { CaromError, checkKeys, show } from "@carom/core";
import { traceUserCode } from "@carom/targets/define";
import type { Declare } from "./declare.ts";
import type { Parameter } from "./parameter.ts";
import { findEntry, type Numbers, toTensor } from "./values.ts";

function freeValue({ name, shape, transform }: Parameter, given: unknown): tf.Tensor {
  const refuse = (fault: string): never => {
    throw new CaromError("invalid-option", `init: ${show(name)} ${fault}.`);
  };
  const bad = findEntry(given, (entry) => !Number.isFinite(entry));
  if (bad) refuse(`must be finite numbers, but is ${show(bad.entry)}${bad.place}`);
  const value = toTensor(given as Numbers);
  if (value.rank > 0 && value.shape.join() !== shape.join())
    refuse(`must have shape [${shape}], not [${value.shape}]`);
  const free = transform.unconstrain(tf.broadcastTo(value, shape));
  if (!Array.from(knownValues(free) ?? []).every(Number.isFinite))
    refuse("is not strictly within its bounds or its constraint");
  return free;
}

/** Parameters that `init` leaves out keep their random values. */
export function traceStart(declare: Declare, init: Readonly<Record<string, unknown>>): Graph {
  const { graph } = traceUserCode("The model", "invalid-model", (nextInput) => {
    const names: string[] = [];
    const parts: tf.Tensor[] = [];
    declare((parameter) => {
      const { name, transform } = parameter;
      const random = nextInput(transform.freeShape);
      const free = Object.hasOwn(init, name) ? freeValue(parameter, init[name]) : random;
      names.push(name);
      parts.push(tf.reshape(free, [-1]));
      return transform.constrain(free);
    });
    checkKeys(init, names, "init", "invalid-option");
    return { value: tf.scalar(0), extras: [tf.concat(parts)] };
  });
  return prune(graph, graph.outputs.slice(2));
}
