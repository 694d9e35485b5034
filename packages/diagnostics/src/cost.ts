// What a run's draws cost, in counted work and in time.

/** Counts are of the sampling phase. Times are summed over chains. */
export interface Spent {
  gradients: number;
  densities: number;
  events: number;
  proposals: number;
  warmupSeconds: number;
  samplingSeconds: number;
}

export interface UnitCost {
  gradients: number;
  densities: number;
  events: number;
  proposals: number;
  evaluations: number;
  /** Warm-up included. */
  seconds: number;
}

export interface CostPerSample {
  /** The largest of the four counts: work that compares across samplers. */
  evaluations: number;
  /** The least bulk or tail ESS of any variable that varies. */
  minEss: number;
  essPerSecond: number;
  gradientsPerEss: number;
  evaluationsPerEss: number;
  perDraw: UnitCost;
  perEss: UnitCost;
}

/** The least bulk or tail ESS of any variable that has one. */
export function leastEss(variables: readonly { essBulk: number; essTail: number }[]): number {
  const sizes = variables.flatMap((each) => [each.essBulk, each.essTail]).filter(Number.isFinite);
  return sizes.length > 0 ? sizes.reduce((a, b) => Math.min(a, b)) : Number.NaN;
}

export function costPerSample(
  spent: Spent,
  draws: number,
  variables: readonly { essBulk: number; essTail: number }[],
): CostPerSample {
  const { gradients, densities, events, proposals } = spent;
  const evaluations = Math.max(gradients, densities, events, proposals);
  const seconds = spent.warmupSeconds + spent.samplingSeconds;
  const minEss = leastEss(variables);
  const per = (count: number): UnitCost => ({
    gradients: gradients / count,
    densities: densities / count,
    events: events / count,
    proposals: proposals / count,
    evaluations: evaluations / count,
    seconds: seconds / count,
  });
  const perEss = per(minEss);
  return {
    evaluations,
    minEss,
    essPerSecond: minEss / seconds,
    gradientsPerEss: perEss.gradients,
    evaluationsPerEss: perEss.evaluations,
    perDraw: per(draws),
    perEss,
  };
}
