// Compiles the tensors that plain JavaScript needs the values of, in order to draw from them.

import { compile, prune } from "@carom/autodiff";
import { type NextInput, tf } from "@carom/autodiff/trace";
import { traceUserCode } from "@carom/targets/define";
import type { Watch } from "./law.ts";

export interface Watched<Result> {
  result: Result;
  /** Fill this and call `run`, and every watched tensor has its values. */
  input: Float64Array;
  run(): void;
}

export function traceWatching<Result>(
  body: (nextInput: NextInput, watch: Watch) => Result,
): Watched<Result> {
  const extras: tf.Tensor[] = [];
  const handles: { values: Float64Array }[] = [];
  let result: Result | undefined;
  const { graph } = traceUserCode("The model", "invalid-model", (nextInput) => {
    result = body(nextInput, (tensor) => {
      extras.push(tensor);
      handles.push({ values: new Float64Array(0) });
      return handles[handles.length - 1];
    });
    return { value: tf.scalar(0), extras };
  });
  const { input, outputs, run } = compile(prune(graph, graph.outputs.slice(2)));
  for (const [k, handle] of handles.entries()) handle.values = outputs[k];
  return { result: result as Result, input, run };
}
