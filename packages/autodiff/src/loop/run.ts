// Where a loop's inputs and results lie, and the plain way to run one.

import type { Steps } from "../graph.ts";

/** Where each of some sizes begins, when they are laid end to end. The last entry is their total. */
function startsOf(sizes: Iterable<number>): number[] {
  const starts = [0];
  for (const size of sizes) starts.push(starts[starts.length - 1] + size);
  return starts;
}

/** The offset of each of the body's inputs. */
export function slotStarts({ widths }: Pick<Steps, "widths">): number[] {
  return startsOf(widths);
}

/** The offset, in the loop's value, of what comes of each of the body's outputs. */
export function resultStarts({ body, steps, carried }: Steps): number[] {
  return startsOf(body.outputs.map((id, k) => body.nodes[id].size * (k < carried ? 1 : steps)));
}

/** The body, made runnable: it reads `input`, and gives its outputs. */
export interface Stepper {
  input: Float64Array;
  step(): readonly Float64Array[];
}

function copyRun(
  from: Float64Array,
  first: number,
  to: Float64Array,
  at: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) to[at + i] = from[first + i];
}

export function loopRunner(
  loop: Steps,
  { input, step }: Stepper,
): (out: Float64Array, args: readonly Float64Array[]) => void {
  const { steps, carried, widths, reverse, stops } = loop;
  const [slots, results] = [slotStarts(loop), resultStarts(loop)];
  return (out, args) => {
    for (let j = 0; j < args.length; j++)
      copyRun(args[j], 0, j < carried ? out : input, slots[j], widths[j]);
    const rows = stops && reverse ? Math.min(steps, Math.trunc(out[0])) : steps;
    for (let n = 0; n < rows && (!stops || out[0] > 0); n++) {
      const row = reverse ? rows - 1 - n : n;
      copyRun(out, 0, input, 0, slots[carried]);
      for (let j = carried; j < args.length; j++)
        if (args[j].length > widths[j])
          copyRun(args[j], row * widths[j], input, slots[j], widths[j]);
      const outputs = step();
      for (let k = 0; k < outputs.length; k++) {
        const { length } = outputs[k];
        copyRun(outputs[k], 0, out, results[k] + (k < carried ? 0 : row * length), length);
      }
    }
  };
}
