// What Stan records of Hamiltonian transitions beside each draw, for chain files that its tools can diagnose.

/** A chain's latest transition. */
export interface Transition {
  acceptance: number;
  stepSize: number;
  treeDepth: number;
  /** The Hamiltonian at the point that was chosen. */
  energy: number;
  /** The limit on `treeDepth`, if the sampler builds trees. */
  readonly maxDepth?: number;
}

/** In the order of a record. */
export const TRANSITION_COLUMNS = [
  "accept_stat__",
  "stepsize__",
  "treedepth__",
  "n_leapfrog__",
  "divergent__",
  "energy__",
] as const;

export interface Transitions {
  /** One for each draw in turn. */
  records: Float64Array;
  maxDepth?: number;
}

/** Writes the n-th record. The two counts are of all transitions since the draw before, so thinning hides none. */
export function recordTransition(
  records: Float64Array,
  n: number,
  latest: Transition,
  leapfrogs: number,
  divergences: number,
): void {
  const at = n * TRANSITION_COLUMNS.length;
  records[at] = latest.acceptance;
  records[at + 1] = latest.stepSize;
  records[at + 2] = latest.treeDepth;
  records[at + 3] = leapfrogs;
  records[at + 4] = divergences > 0 ? 1 : 0;
  records[at + 5] = latest.energy;
}
