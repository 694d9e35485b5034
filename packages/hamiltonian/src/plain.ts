// The transition in JavaScript: for where there is no kernel, and for tests to hold the kernel to.

import { copy, dot, type RandomStream, type Target, type Transition } from "@carom/core";
import {
  acceptanceOf,
  HALVING,
  jitterOf,
  LEVELS,
  MOST_LEAPS,
  STRAINED,
  TOLERANCE,
  type Walk,
} from "./rules.ts";

interface Phase {
  readonly position: Float64Array;
  readonly gradient: Float64Array;
  logDensity: number;
}

/** A trajectory's leapfrog steps, before any halving. A negative angle goes back in time. */
interface Try {
  leaps: number;
  angle: number;
}

function move(from: Phase, to: Phase): void {
  copy(from.position, to.position);
  copy(from.gradient, to.gradient);
  to.logDensity = from.logDensity;
}

/** Follows the momentum in place, and gives the change in energy, or NaN if the error grows too large. */
function follow(
  target: Target,
  phase: Phase,
  momentum: Float64Array,
  { leaps, angle }: Try,
  level: number,
): number {
  const { position, gradient } = phase;
  // Padé's tan(a/2). Whatever the kick, this drift makes an exact rotation of it.
  const turn = angle / (1 << level);
  const square = turn * turn;
  const kick = (turn * (60 - square)) / (120 - 12 * square);
  const drift = (2 * kick) / (1 + kick * kick);
  const first = dot(momentum, momentum) / 2 - phase.logDensity;
  let error = 0;
  for (let k = 0, low = 0, high = 0; k < leaps << level; k++) {
    for (let i = 0; i < position.length; i++) {
      momentum[i] += kick * gradient[i];
      position[i] += drift * momentum[i];
    }
    phase.logDensity = target.gradient(position, gradient);
    for (let i = 0; i < position.length; i++) momentum[i] += kick * gradient[i];
    error = dot(momentum, momentum) / 2 - phase.logDensity - first;
    low = Math.min(low, error);
    high = Math.max(high, error);
    if (!(high - low < (level < LEVELS ? TOLERANCE : Infinity))) return Number.NaN;
  }
  return error;
}

export function plainTransition(
  target: Target,
  random: RandomStream,
  walk: Walk,
  latest: Transition,
): () => void {
  const vector = (): Float64Array => new Float64Array(target.dimension);
  const [end, back] = [0, 1].map(() => ({ position: vector(), gradient: vector(), logDensity: 0 }));
  const [drawn, momentum] = [vector(), vector()];
  const first = { leaps: 0, angle: 0 };
  const { work, statistics, path } = walk;

  return () => {
    let { size } = walk.leap;
    while (random.uniform() < HALVING) size /= 2;
    const time = path.duration + jitterOf(path.duration) * (2 * random.uniform() - 1);
    first.leaps = Math.min(MOST_LEAPS, Math.ceil(time / size));
    first.angle = Math.min(size, time / first.leaps);
    random.fillNormal(drawn);
    work.proposals++;
    latest.stepSize = walk.leap.size;
    latest.energy = dot(drawn, drawn) / 2 - walk.logDensity;

    let level = -1;
    let error = Number.NaN;
    while (Number.isNaN(error) && level < LEVELS) {
      level++;
      move(walk, end);
      copy(drawn, momentum);
      error = follow(target, end, momentum, first, level);
      if (level === 0) walk.firstError = error;
    }
    if (level > 0) statistics.retries++;
    if (level >= STRAINED) statistics.strains++;
    if (level === LEVELS) statistics.divergences++;
    latest.acceptance = acceptanceOf(error);
    if (!(error <= random.exponential())) return;

    copy(momentum, drawn);
    first.angle = -first.angle;
    while (level-- > 0) {
      move(end, back);
      copy(drawn, momentum);
      if (!Number.isNaN(follow(target, back, momentum, first, level))) return;
    }
    move(end, walk);
    latest.energy += error;
    work.accepted++;
  };
}
