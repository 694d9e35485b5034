// Traces a TensorFlow.js function once, with its gradient, into a graph.

import { CaromError, messageOf, type Warning } from "@carom/core";
import { pullBack } from "../adjoint.ts";
import type { Breaks } from "../enclose/index.ts";
import { type Graph, hasLoop, type NodeId } from "../graph.ts";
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

const ESCAPED =
  "A value from inside the function given to scan or ode was used outside it, or passed there to " +
  "m.observe, m.factor or m.derive. That function is traced once, and not run for each step. " +
  "Return the value as part of the state, and use the result.";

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
      const input = recorder.tensorOf({ id, shape, dtype: "float32" });
      inputSize += sizeOf(shape);
      inputs.push(input);
      tape.hold(input);
      return input;
    };
    let extraIds: number[] = [];
    let looped: NodeId | undefined;
    const forward = (): tf.Tensor => {
      const { value, extras = [] } = body(nextInput);
      extraIds = extras.map(recorder.nodeOf, recorder);
      recorder.backward = true;
      builder.counts = { jumps: false, walls: false };
      if (builder.origins.size === 0) return value;
      // TensorFlow.js's tape has no place for a loop, so the graph's own reverse pass stands in for it.
      const id = recorder.nodeOf(value);
      if (hasLoop(builder.finish(inputSize, [id]))) looped = id;
      return looped === undefined ? value : tf.scalar(0);
    };

    const allowIndexing = forbidIndexing();
    try {
      const { value, grads } = tf.engine().gradients(forward, inputs, undefined, true);
      const ids = inputs.map(recorder.nodeOf, recorder);
      const adjoints =
        looped === undefined
          ? undefined
          : pullBack(builder, new Map([[looped, builder.scalar(1)]]), ids);
      const parts = inputs.map(
        (input, k) => adjoints?.get(ids[k]) ?? recorder.nodeOf(grads[k] ?? tf.zerosLike(input)),
      );
      const outputs = [
        looped ?? recorder.nodeOf(value),
        builder.concat(parts.slice(1)),
        ...extraIds,
      ];
      const graph = builder.finish(inputSize, outputs);
      if (graph.nodes.some((node) => node.kind === "input" && node.offset > inputSize))
        throw new CaromError("invalid-model", ESCAPED);
      return {
        graph,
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
