// What code that builds tensors can ask about them, in a trace or out of one.

import { withBackend } from "./engine.ts";
import { RECORDER, Recorder } from "./recorder.ts";
import { tf } from "./tfjs.ts";

function activeRecorder(): Recorder | undefined {
  return tf.getBackend() === RECORDER ? (tf.backend() as Recorder) : undefined;
}

/** A tensor's values, unless they depend on a parameter. They must not be changed. */
export function knownValues(tensor: tf.Tensor): ArrayLike<number> | undefined {
  const recorder = activeRecorder();
  if (!recorder) return tensor.dataSync();
  const id = recorder.nodeOf(tensor);
  return recorder.builder.isConstant(id) ? recorder.builder.values(id) : undefined;
}

/** Makes the test for a branch. Gradients take it for a constant, and it is not counted as a step. */
export function untaped(make: () => tf.Tensor): tf.Tensor {
  const { state } = tf.engine();
  const recorder = activeRecorder() ?? { branching: false };
  const { branching } = recorder;
  state.kernelDepth++;
  recorder.branching = true;
  try {
    return make();
  } finally {
    state.kernelDepth--;
    recorder.branching = branching;
  }
}

/** Makes a tensor. Outside a trace or a gradient, it is worked out in float64 and rounded once. */
export function precisely(make: () => tf.Tensor): tf.Tensor {
  if (activeRecorder() || tf.engine().state.gradientDepth > 0) return make();
  const [values, shape] = withBackend(RECORDER, new Recorder(), [], () => {
    const result = tf.tidy(make);
    return [Array.from(result.dataSync()), result.shape];
  });
  return tf.tensor(values, shape, "float32");
}
