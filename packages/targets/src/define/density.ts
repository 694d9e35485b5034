// A target made from any log density written with TensorFlow.js.

import { tf } from "@carom/autodiff/trace";
import { CaromError, checkKeys, show } from "@carom/core";
import { SPEC, type TargetSpec, type Traceable } from "../spec.ts";
import { traceUserCode } from "./user-code.ts";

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

export function makeTarget(
  { dimension, logDensity }: TargetOptions,
  closedForm: Pick<TargetSpec, "elliptical" | "centre"> = {},
): Target {
  const makeSpec = (): TargetSpec => ({
    ...traceUserCode("logDensity", "invalid-target", (nextInput) => {
      const x = nextInput([dimension]) as tf.Tensor1D;
      const result: unknown = logDensity(x);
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
    variables: [{ name: "x", shape: [dimension], isParameter: true }],
    terms: ["logDensity"],
  });
  let spec: TargetSpec | undefined;
  return { kind: "target", dimension, [SPEC]: () => (spec ??= makeSpec()) };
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
