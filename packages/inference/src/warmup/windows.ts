// Refines the preconditioner over growing windows of the chain's own draws, until it holds still.

import { mean } from "@carom/diagnostics";
import { type CompiledTarget, type Factor, Scale } from "@carom/targets";
import type { Place, Walker } from "../walker.ts";
import { effortBudget } from "./budget.ts";
import { estimateScale, type Window } from "./estimate.ts";
import type { Remember } from "./journal.ts";
import { coordinatesOf, frameAt } from "./plan.ts";
import { isUsable } from "./start.ts";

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
    walker.advance(time, 20 * reach * (frame.dimension + 2));
    frame.gradient(chain.position, gradient);
    for (let i = 0; i < gradient.length; i++) {
      window.positions[i][n] = chain.position[i];
      window.gradients[i][n] = gradient[i];
    }
  }
  return window;
}

export interface Refined {
  place: Place;
  /** The target's coordinates whose scale never stopped growing. */
  growing: number[];
}

/** The walker's position, in coordinates that are centred on the window and rescaled. */
function recentred({ frame, chain }: Walker, { positions }: Window, changes: Factor[]): Place {
  const centre = Float64Array.from(positions, mean);
  const offset = chain.position.map((entry, i) => entry - centre[i]);
  const position = new Scale(centre.length, changes).solve(offset);
  const next = frame.refined(centre, ...changes);
  // Rounding can carry a point over a wall that it was touching.
  if (isUsable(next, position)) return { frame: next, position };
  return { frame: frame.refined(chain.position, ...changes), position: position.fill(0) };
}

export function refine(
  target: CompiledTarget,
  first: Place,
  kind: Factor["kind"],
  startWalker: (place: Place) => Walker,
  remember: Remember,
): Refined {
  const d = target.dimension;
  let place = first;
  for (let k = 0, effort = 0; k < MOST_WINDOWS && effort < effortBudget(target); k++) {
    const found = remember("window", () => {
      const walker = startWalker(place);
      const count = Math.ceil(kind === "dense" ? (50 + d) * 1.5 ** k : 50 * 1.2 ** k);
      const window = collect(walker, count, 1.3 ** k);
      const { changes, size } = estimateScale(window, kind);
      const { frame, position } = recentred(walker, window, changes);
      return { frame: coordinatesOf(frame), position, size, effort: walker.effort };
    });
    place = { frame: frameAt(target, found.frame), position: found.position };
    effort += found.effort;
    if (found.size < SETTLED) return { place, growing: [] };
  }
  // The cheaper kinds take several windows to find even a proper ridge, so their growth shows nothing.
  const [before, after] = [first, place].map(({ frame }) => frame.scale.marginals());
  const growing = [...after.keys()].filter(
    (i) => kind === "dense" && after[i] > RUNAWAY * before[i],
  );
  return { place, growing };
}
