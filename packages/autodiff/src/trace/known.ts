// What code that builds tensors can ask about them, and say of them, in a trace or out of one.

import { isSingle } from "../continuity/range.ts";
import type { BreakRecorder } from "./breaks.ts";
import { withBackend } from "./engine.ts";
import { RECORDER, Recorder } from "./recorder.ts";
import { tf } from "./tfjs.ts";

export function activeRecorder(): Recorder | undefined {
  return tf.getBackend() === RECORDER ? (tf.backend() as Recorder) : undefined;
}

export function isTracing(): boolean {
  return activeRecorder() !== undefined;
}

/** A tensor's values, unless they depend on a parameter. They must not be changed. */
export function knownValues(tensor: tf.Tensor): ArrayLike<number> | undefined {
  const recorder = activeRecorder();
  if (!recorder) return tensor.dataSync();
  const id = recorder.nodeOf(tensor);
  return recorder.builder.isConstant(id) ? recorder.builder.values(id) : undefined;
}

/** Whether no parameter changes a tensor. Its values may still be unknown, as those of a row within `scan` are. */
export function isData(tensor: tf.Tensor): boolean {
  const recorder = activeRecorder();
  return !recorder || recorder.builder.isData(recorder.nodeOf(tensor));
}

/** Within `scan`, all the rows of data of which this tensor is one. Elsewhere, the tensor itself. */
export function allRowsOf(tensor: tf.Tensor): tf.Tensor {
  const recorder = activeRecorder();
  const id = recorder?.builder.rowsBehind(recorder.nodeOf(tensor));
  if (!recorder || id === undefined) return tensor;
  const shape = [recorder.builder.size(id) / tensor.size, ...tensor.shape];
  return recorder.tensorOf({ id, shape, dtype: tensor.dtype });
}

/** Whether a test surely holds throughout, as it does that an exponential is positive. */
export function alwaysHolds(test: tf.Tensor): boolean {
  const recorder = activeRecorder();
  const range = recorder?.builder.ranges.of(recorder.nodeOf(test));
  return !!range && isSingle(range) && range.low.at === 1;
}

/** Whether `whole` is made of `part` by nothing but sums and weights that are not 0. */
export function isSummedInto(part: tf.Tensor, whole: tf.Tensor): boolean {
  const recorder = activeRecorder();
  if (!recorder) return false;
  const { builder } = recorder;
  const reached = new Set([recorder.nodeOf(whole)]);
  for (const id of reached) {
    const node = builder.node(id);
    const op = "op" in node ? node.op : "";
    const isWeighed = op === "mul" && node.inputs.some(builder.isFiniteAndNonzero, builder);
    if (isWeighed || ["add", "sub", "neg"].includes(op))
      for (const input of node.inputs) reached.add(input);
  }
  return reached.has(recorder.nodeOf(part));
}

export function uncounted<Result>(
  counts: Partial<BreakRecorder["counts"]>,
  make: () => Result,
): Result {
  const builder = activeRecorder()?.builder;
  if (!builder) return make();
  const before = builder.counts;
  builder.counts = { ...before, ...counts };
  try {
    return make();
  } finally {
    builder.counts = before;
  }
}

/** For a formula whose density falls to 0 before any of its operations' domains end. */
export function withoutWalls<Result>(make: () => Result): Result {
  return uncounted({ walls: false }, make);
}

/** Makes the test for a branch. Gradients take it for a constant, and it is not counted as a jump. */
export function untaped(make: () => tf.Tensor): tf.Tensor {
  const { state } = tf.engine();
  state.kernelDepth++;
  try {
    return uncounted({ jumps: false }, make);
  } finally {
    state.kernelDepth--;
  }
}

/** Makes tensors. Outside a trace, they are worked out in float64 and rounded once. */
export function recorded(make: (recorder: Recorder) => tf.Tensor[]): tf.Tensor[] {
  const active = activeRecorder();
  if (active) return make(active);
  const recorder = new Recorder();
  const results = withBackend(RECORDER, recorder, {}, () =>
    tf
      .tidy(() => make(recorder))
      .map((result) => ({ values: Array.from(result.dataSync()), shape: result.shape })),
  );
  // The CPU back end would advise installing a faster one, which Carom has no use for.
  if ("firstUse" in tf.backend()) Object.assign(tf.backend(), { firstUse: false });
  return results.map(({ values, shape }) => tf.tensor(values, shape, "float32"));
}

/** Likewise for one tensor, unless its gradient is being taken. */
export function precisely(make: () => tf.Tensor): tf.Tensor {
  return tf.engine().state.gradientDepth > 0 ? make() : recorded(() => [make()])[0];
}
