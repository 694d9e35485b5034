// A target made from any log density written with TensorFlow.js.

import type { Graph } from "@carom/autodiff";
import { tf } from "@carom/autodiff/trace";
import { CaromError, checkKeys, finiteVector, show } from "@carom/core";
import { type Init, SPEC, type TargetSpec, type Traceable } from "../spec.ts";
import { callUserCode, traceUserCode } from "./user-code.ts";

/** A density on ℝᵈ, to give to `sample` or `trajectory`. It is traced when it is first used. */
export interface Target extends Traceable {
  readonly kind: "target";
  readonly dimension: number;
}

export interface TargetOptions {
  dimension: number;
  /** The log density, up to a constant. */
  logDensity: (x: tf.Tensor1D) => tf.Tensor;
}

function startAt(init: Init, size: number): Graph {
  checkKeys(init, ["x"], "init", "invalid-option");
  const values = finiteVector(init.x, "init: x", "invalid-option", size);
  return { inputSize: size, nodes: [{ kind: "constant", size, inputs: [], values }], outputs: [0] };
}

export function makeTarget(
  { dimension, logDensity }: TargetOptions,
  closedForm: Pick<TargetSpec, "elliptical" | "centre"> = {},
): Target {
  const makeSpec = (): TargetSpec => ({
    ...traceUserCode("logDensity", "invalid-target", (nextInput) => {
      const x = nextInput([dimension]) as tf.Tensor1D;
      const result: unknown = callUserCode(logDensity, x);
      if (!(result instanceof tf.Tensor) || result.size !== 1) {
        const found = result instanceof tf.Tensor ? `shape [${result.shape}]` : show(result);
        throw new CaromError(
          "invalid-target",
          `logDensity must return a tensor of one number, such as tf.sum gives, not ${found}.`,
        );
      }
      const value = tf.reshape(tf.cast(result, "float32"), []);
      return { value, extras: [x, value] };
    }),
    ...closedForm,
    variables: [{ name: "x", shape: [dimension], coordinates: dimension }],
    terms: [{ label: "logDensity", shape: [] }],
  });
  let spec: TargetSpec | undefined;
  return {
    kind: "target",
    dimension,
    [SPEC](_, inits = []) {
      spec ??= makeSpec();
      return { ...spec, starts: inits.map((init) => startAt(init, dimension)) };
    },
  };
}

export function defineTarget(options: TargetOptions): Target {
  checkKeys(options, ["dimension", "logDensity"], "defineTarget", "invalid-target");
  const { dimension, logDensity } = options;
  if (!Number.isSafeInteger(dimension) || dimension < 1) {
    throw new CaromError(
      "invalid-target",
      `defineTarget: dimension must be a whole number, 1 or more, not ${show(dimension)}.`,
    );
  }
  if (typeof logDensity !== "function") {
    throw new CaromError(
      "invalid-target",
      `defineTarget: logDensity must be a function, not ${show(logDensity)}.`,
    );
  }
  return makeTarget(options);
}
