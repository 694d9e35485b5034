// The transition, which is made twice: in plain JavaScript, and as a kernel.
//
// A step draws a momentum, and follows its trajectory for about a quarter of a turn, which on a standard
// Gaussian gives an independent draw. A leapfrog step through the angle a kicks by tan(a/2), drifts by
// sin(a) and kicks again. It is reversible and volume-preserving on any target, and on a standard
// Gaussian it is an exact rotation, so a nearly Gaussian posterior needs a single leapfrog step.
//
// A trajectory with a large energy error is tried again with half the step size. Its end may be
// accepted only if all the coarser trajectories fail on the way back too, so that the reverse move
// would take the same steps. Biron-Lattes, Surjanovic, Syed, Campbell and Bouchard-Côté (2024) choose
// a Langevin step in this way.

export const QUARTER_TURN = Math.PI / 2;
/** A trajectory fails once its highest and lowest energies are this far apart. */
export const TOLERANCE = 2;
/** One that fails at this many step sizes is a divergence. Its last try has no tolerance, and so may cross a discontinuity. */
export const LEVELS = 7;
/** One that fails at this many counts among the `strains`. */
export const STRAINED = 3;
/** The chance that a trajectory begins with half the step size, and again after that. It crosses the levels' borders. */
export const HALVING = 1 / 32;
/** The most leapfrog steps in a first try. The trajectory is shortened if it would need more. */
export const MOST_LEAPS = 256;

/** How far a trajectory's duration may be from the mean, either way. A fixed one could close an orbit. */
export function jitterOf(duration: number): number {
  return duration * Math.max(0.15, Math.min(0.5, 0.15 + (duration / QUARTER_TURN - 1) / 2));
}

/** The chance of accepting a trajectory whose energy changed by this much. NaN is a failure. */
export function acceptanceOf(error: number): number {
  return Math.min(1, Math.exp(-error)) || 0;
}

/** What a transition is given, and what it adds to. */
export interface Walk {
  readonly position: Float64Array;
  readonly gradient: Float64Array;
  logDensity: number;
  /** The largest leapfrog step, as an angle. Checkpoints store it and the trajectory under these keys. */
  readonly leap: { size: number };
  readonly path: { duration: number };
  /** The change in energy over the latest first try: NaN if it failed. */
  firstError: number;
  readonly work: { gradients: number; proposals: number; accepted: number };
  readonly statistics: Record<"divergences" | "strains" | "retries", number>;
}
