// Refines the preconditioner over growing windows of the chain's own draws, until it holds still.

import type { Factor, Preconditioned } from "@carom/targets";
import type { Walker } from "../walker.ts";
import { estimateScale, type Window } from "./estimate.ts";

const MOST_WINDOWS = 6;
/** A window that rescales no direction by more than this factor is the last. */
const SETTLED = 1.5;

/** A coordinate whose scale has grown by this factor, and has not settled, is running away. */
const RUNAWAY = 1000;

/** `reach` lengthens the time between the window's draws. */
function collect(walker: Walker, count: number, reach: number): Window {
  const { chain, frame } = walker;
  const series = (): Float64Array[] => Array.from(chain.position, () => new Float64Array(count));
  const window = { positions: series(), gradients: series() };
  const gradient = new Float64Array(frame.dimension);
  // This first stretch may still be a transient, and is left out.
  const time = reach * walker.strideTime(Math.ceil((reach * count) / 5));
  for (let n = 0; n < count; n++) {
    walker.advance(time, 10 * reach * walker.strideSteps);
    frame.gradient(chain.position, gradient);
    for (let i = 0; i < gradient.length; i++) {
      window.positions[i][n] = chain.position[i];
      window.gradients[i][n] = gradient[i];
    }
  }
  return window;
}

/** The refined coordinates, and those of the target's whose scale never stopped growing. */
export function refine(
  first: Preconditioned,
  kind: Factor["kind"],
  startWalker: (frame: Preconditioned) => Walker,
  budget: number,
): { frame: Preconditioned; growing: number[] } {
  const d = first.dimension;
  let frame = first;
  for (let k = 0, steps = 0; k < MOST_WINDOWS && steps < budget; k++) {
    const walker = startWalker(frame);
    const count = Math.ceil(kind === "dense" ? (50 + d) * 1.5 ** k : 50 * 1.2 ** k);
    const { changes, size } = estimateScale(collect(walker, count, 1.3 ** k), kind);
    frame = frame.refined(walker.chain.position, ...changes);
    steps += walker.steps;
    if (size < SETTLED) return { frame, growing: [] };
  }
  // The cheaper kinds take several windows to find even a proper ridge, so their growth shows nothing.
  const [before, after] = [first, frame].map(({ scale }) => scale.marginals());
  const growing = [...after.keys()].filter(
    (i) => kind === "dense" && after[i] > RUNAWAY * before[i],
  );
  return { frame, growing };
}
