// Traces a TensorFlow.js function once, with its gradient, into a graph.

import { CaromError, messageOf, type Warning } from "@carom/core";
import type { Breaks } from "../enclose/index.ts";
import type { Graph } from "../graph.ts";
import { withBackend } from "./engine.ts";
import { replacementGradients } from "./gradients.ts";
import { forbidIndexing } from "./indexing.ts";
import { checkInputCount } from "./limits.ts";
import { RECORDER, Recorder } from "./recorder.ts";
import { runKernel } from "./rewrites.ts";
import { type Shape, sizeOf } from "./shapes.ts";
import { Tape } from "./tape.ts";
import { tf } from "./tfjs.ts";

/** Makes a tensor of the function's next inputs, in row-major order. Parameters are limited in number. */
export type NextInput = (shape: Shape, isParameter?: boolean) => tf.Tensor;

export interface Traced {
  /** The number to differentiate. */
  value: tf.Tensor;
  /** Other tensors to keep in the graph. */
  extras?: tf.Tensor[];
}

export interface Trace extends Required<Breaks> {
  /** Its outputs are the value, the gradient, and then the extras. */
  graph: Graph;
  warnings: Warning[];
}

const ROUNDED_TENSOR: Warning = {
  code: "float32-tensor",
  message:
    "A tensor made outside the model's function was used, and TensorFlow.js had already rounded " +
    "it to about 7 digits. Make it inside the function, or pass a plain array, to keep all 16.",
};

function explainBackward(thrown: unknown): unknown {
  const kernel = /gradient function not found for (\w+)/.exec(messageOf(thrown))?.[1];
  if (!kernel) return thrown;
  const subject = /^Carom|Grad$/.test(kernel)
    ? "A tf.grad inside the model makes an operation that"
    : `The TensorFlow.js operation ${kernel}`;
  return new CaromError(
    "unsupported-operation",
    `${subject} has no gradient, so the density can't depend on a parameter through it.`,
  );
}

export function trace(body: (nextInput: NextInput) => Traced): Trace {
  const recorder = new Recorder();
  const { builder } = recorder;
  const tape = new Tape(recorder);
  const methods = { ...tape.methods(), runKernel: runKernel(recorder, tape) };
  return withBackend(RECORDER, recorder, { gradients: replacementGradients(), methods }, () => {
    let inputSize = 0;
    // The engine wants one input at the start, and reads the list only after the forward pass.
    const inputs: tf.Tensor[] = [tf.tensor1d([])];
    const nextInput: NextInput = (shape, isParameter = true) => {
      if (isParameter) checkInputCount(inputSize + sizeOf(shape));
      const id = builder.input(inputSize, sizeOf(shape));
      const info = recorder.infoOf({ id, shape, dtype: "float32" });
      const input = tf.engine().makeTensorFromTensorInfo(info);
      inputSize += sizeOf(shape);
      inputs.push(input);
      tape.hold(input);
      return input;
    };
    let extraIds: number[] = [];
    const forward = (): tf.Tensor => {
      const { value, extras = [] } = body(nextInput);
      extraIds = extras.map(recorder.nodeOf, recorder);
      recorder.backward = true;
      builder.counts = { jumps: false, walls: false };
      return value;
    };

    const allowIndexing = forbidIndexing();
    try {
      const { value, grads } = tf.engine().gradients(forward, inputs, undefined, true);
      const parts = inputs.map((input, k) => recorder.nodeOf(grads[k] ?? tf.zerosLike(input)));
      const outputs = [recorder.nodeOf(value), builder.concat(parts.slice(1)), ...extraIds];
      return {
        graph: builder.finish(inputSize, outputs),
        ...builder.breaksOf(outputs[0]),
        warnings: recorder.usedRoundedTensor ? [ROUNDED_TENSOR] : [],
      };
    } catch (thrown) {
      throw explainBackward(thrown);
    } finally {
      allowIndexing();
    }
  });
}
