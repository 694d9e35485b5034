// Refines the preconditioner over growing windows of the chain's own draws, until it holds still.

import type { Preconditioned, Scale } from "@carom/targets";
import type { Walker } from "../walker.ts";
import { estimateScale, type Window } from "./estimate.ts";

const MOST_WINDOWS = 6;
/** A window that rescales no direction by more than this factor is the last. */
const SETTLED = 1.5;

function collect(walker: Walker, count: number, stepsApart: number): Window {
  const { chain, frame } = walker;
  const series = (): Float64Array[] => Array.from(chain.position, () => new Float64Array(count));
  const window = { positions: series(), gradients: series() };
  const gradient = new Float64Array(frame.dimension);
  // The first stretch may still be a transient, and is left out.
  const lead = Math.ceil(count / 5);
  const time = walker.takeSteps(lead * stepsApart) / lead;
  for (let n = 0; n < count; n++) {
    walker.advance(time, 10 * stepsApart);
    frame.gradient(chain.position, gradient);
    for (let i = 0; i < gradient.length; i++) {
      window.positions[i][n] = chain.position[i];
      window.gradients[i][n] = gradient[i];
    }
  }
  return window;
}

export function refine(
  first: Preconditioned,
  kind: Scale["kind"],
  startWalker: (frame: Preconditioned) => Walker,
): Preconditioned {
  const d = first.dimension;
  let frame = first;
  for (let k = 0; k < MOST_WINDOWS; k++) {
    const walker = startWalker(frame);
    const count = Math.ceil((kind === "dense" ? 50 + d : 50) * 1.5 ** k);
    const window = collect(walker, count, Math.ceil((d + 2) * 1.3 ** k));
    const { change, size } = estimateScale(window, kind);
    frame = frame.refined(walker.chain.position, change);
    if (size < SETTLED) break;
  }
  return frame;
}
