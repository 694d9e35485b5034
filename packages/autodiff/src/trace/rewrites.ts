// Runs some of the model's kernels in another way, which has the same value with more of its digits.

import { Logarithms } from "./logs.ts";
import type { Recorder } from "./recorder.ts";
import type { Tape } from "./tape.ts";
import { tf } from "./tfjs.ts";

type RunKernel = (name: string, inputs: tf.NamedTensorMap, attrs?: tf.NamedAttrMap) => tf.Tensor;

/** It stands in for the engine's method of that name. */
export function runKernel(recorder: Recorder, tape: Tape): RunKernel {
  const engine = tf.engine();
  const own: RunKernel = Object.getPrototypeOf(engine).runKernel.bind(engine);
  const logarithms = new Logarithms(recorder.builder, tape);
  return (name, inputs, attrs) => {
    // A tf.grad in the model may be with respect to the very tensor that a rewrite would go round.
    if (engine.state.gradientDepth !== 1 || !engine.isTapeOn()) return own(name, inputs, attrs);
    if (name === "Softmax") return tf.exp(tf.logSoftmax(inputs.logits));
    const { x } = inputs;
    const isLog = name === "Log" || name === "Log1p";
    const log = isLog && logarithms.of(recorder.nodeOf(x), +(name === "Log1p"), 1);
    return log ? tf.reshape(tf.broadcastTo(log(), [x.size]), x.shape) : own(name, inputs, attrs);
  };
}
