// The transition, which is made twice: in plain JavaScript, and as a kernel.
//
// A step draws a momentum, and follows it in leaps for about a quarter of a turn, which on a standard
// Gaussian gives an independent draw. A leap through the angle a kicks by tan(a/2), drifts by sin(a)
// and kicks again. That is a leapfrog step, and so reversible and volume-preserving on any target;
// on a standard Gaussian it is an exact rotation, so a nearly Gaussian posterior needs a single leap.
//
// A path along which the energy strays is tried again with leaps half as long. Its end may be
// accepted only if all the coarser paths stray on the way back too, so that the reverse move would
// take the same leaps. Biron-Lattes, Surjanovic, Syed, Campbell and Bouchard-Côté (2024) choose
// a Langevin step in this way.

export const QUARTER_TURN = Math.PI / 2;
/** A path strays once its highest and lowest energies are this far apart. */
export const TOLERANCE = 2;
/** A path that strays at this many lengths of leap is a divergence. Its last try may stray, and so cross a step. */
export const LEVELS = 7;
/** One that strays at this many is a strain. */
export const STRAINED = 3;
/** The chance that a path begins with halved leaps, and again after that. It crosses the levels' borders. */
export const HALVING = 1 / 32;
/** The most leaps in a first try. The path is shortened if it would need more. */
export const MOST_LEAPS = 256;

/** How far a path's duration may be from the mean, either way. A fixed one could close an orbit. */
export function jitterOf(duration: number): number {
  return duration * Math.max(0.15, Math.min(0.5, 0.15 + (duration / QUARTER_TURN - 1) / 2));
}

/** What a transition is given, and what it adds to. */
export interface Walk {
  readonly position: Float64Array;
  readonly gradient: Float64Array;
  logDensity: number;
  /** The longest leap, as an angle. */
  readonly leap: { size: number };
  readonly path: { duration: number };
  /** The change in energy over the latest first try: NaN if it strayed. */
  firstError: number;
  readonly work: { gradients: number; proposals: number; accepted: number };
  readonly statistics: Record<"divergences" | "strains" | "retries", number>;
}
