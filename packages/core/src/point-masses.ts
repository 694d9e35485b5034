// What a sampler sees of a posterior in which some coordinates are exactly 0 with positive probability.

/** Some of the coordinates with a point mass, which change together. */
export interface CorrelatedBlock {
  coordinates: Int32Array;
  /** A log density gᵀz − zᵀHz/2 that is near the target's. For each coordinate in turn, its column of H and then its entry of g. */
  gaussian: Float64Array;
  /** Places in the block, two by two, of those that may stand in for each other or matter only together. */
  pairs: Int32Array;
}

/** What warm-up tunes for the moves between models. Any positive rates give the same posterior. */
export interface ModelMoves {
  /** The coordinates that have a point mass. The next two have an entry for each. */
  coordinates: Int32Array;
  /** A stuck coordinate tries to leave 0 at this rate times its speed. It is best near the density beside 0, over the mass at 0. */
  releases: Float64Array;
  /** How often a sweep proposes to add it, on average. It proposes once to drop each that is in the model. */
  births: Float64Array;
  block: CorrelatedBlock;
  /** The time from one sweep to the next. */
  interval: number;
}

/** The first `count` entries of `order` name every coordinate that may not be 0. */
export interface Moving {
  readonly order: Int32Array;
  readonly count: number;
}

/**
 * The target's density is taken against length, plus a unit mass at 0 in each of `moves.coordinates`. These
 * two evaluate it with work that goes with the moving coordinates, and `gradient` need write only their entries.
 */
export interface PointMasses {
  readonly moves: ModelMoves;
  logDensity(position: Float64Array, moving: Moving): number;
  gradient(position: Float64Array, moving: Moving, out: Float64Array): number;
}

/** Stands for a coordinate that is at 0 but not stuck there. Its square is still a normal double. */
export const BESIDE_ZERO = 1e-100;

/** The same point masses, with each evaluation added to `work`. */
export function countedMasses(
  masses: PointMasses,
  work: { densities: number; gradients: number },
): PointMasses {
  return {
    moves: masses.moves,
    logDensity(position, moving) {
      work.densities++;
      return masses.logDensity(position, moving);
    },
    gradient(position, moving, out) {
      work.gradients++;
      return masses.gradient(position, moving, out);
    },
  };
}
