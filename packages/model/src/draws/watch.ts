// Compiles the tensors that plain JavaScript needs the values of, in order to draw from them.

import { compile, type Program, prune } from "@carom/autodiff";
import { type NextInput, tf } from "@carom/autodiff/trace";
import { traceUserCode } from "@carom/targets/define";
import type { ArrayFunction, Watch } from "../law.ts";

export interface Watched<Result> {
  result: Result;
  /** Fill this with the parameters and call `run`, and every watched tensor has its values. */
  input: Float64Array;
  run(): void;
}

/** `body` must take all its inputs before it asks for any `pairwise` function. */
export function traceWatching<Result>(
  body: (nextInput: NextInput, watch: Watch) => Result,
): Watched<Result> {
  const extras: tf.Tensor[] = [];
  const handles: { place: number; values: Float64Array }[] = [];
  let spare = 0;
  let result: Result | undefined;

  /** It is compiled when it is first called, which for most draws is never. */
  const arrayFunction = (place: number, offset: number): ArrayFunction => {
    let program: Program | undefined;
    return (a, b) => {
      program ??= compile(prune(graph, [graph.outputs[2 + place]]));
      program.input.set(input);
      program.input.set(a, input.length + offset);
      program.input.set(b, input.length + offset + a.length);
      program.run();
      return program.outputs[0];
    };
  };
  const { graph } = traceUserCode("The model", "invalid-model", (nextInput) => {
    const watch: Watch = (tensor) => {
      handles.push({ place: extras.push(tensor) - 1, values: new Float64Array(0) });
      return handles[handles.length - 1];
    };
    watch.pairwise = (shape, f) => {
      const made = arrayFunction(extras.length, spare);
      extras.push(tf.broadcastTo(f(nextInput(shape, false), nextInput(shape, false)), shape));
      spare += 2 * tf.util.sizeFromShape(shape);
      return made;
    };
    result = body(nextInput, watch);
    return { value: tf.scalar(0), extras };
  });
  const watched = handles.map(({ place }) => graph.outputs[2 + place]);
  const { input, outputs, run } = compile({
    ...prune(graph, watched),
    inputSize: graph.inputSize - spare,
  });
  for (const [k, handle] of handles.entries()) handle.values = outputs[k];
  return { result: result as Result, input, run };
}
