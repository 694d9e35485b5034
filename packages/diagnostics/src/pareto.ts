// The generalised Pareto distribution, fitted to a tail as in Zhang and Stephens (2009), with the weak prior on
// its shape of Vehtari, Simpson, Gelman, Yao and Gabry (2024).

export interface Pareto {
  /** The shape. It is infinite if there is no fit. */
  k: number;
  sigma: number;
}

/** The prior on k is worth this many values, at 0.5. */
const PRIOR_COUNT = 10;

/** The mean of log(1 − θx), over sorted values. */
function meanLog(theta: number, sorted: Float64Array): number {
  const count = sorted.length;
  const reach = Math.abs(theta * sorted[count - 1]);
  let sum = 0;
  let i = 0;
  // Where eight factors can neither overflow nor round to 1, one logarithm serves them all.
  if (reach > 1e-3 && reach < 1e30) {
    for (; i + 8 <= count; i += 8) {
      let product = 1;
      for (let j = i; j < i + 8; j++) product *= 1 - theta * sorted[j];
      sum += Math.log(product);
    }
  }
  for (; i < count; i++) sum += Math.log1p(-theta * sorted[i]);
  return sum / count;
}

/** `sorted` holds the amounts by which the tail's values exceed its threshold. */
export function fitPareto(sorted: Float64Array): Pareto {
  const count = sorted.length;
  const points = 30 + Math.floor(Math.sqrt(count));
  const quartile = sorted[Math.floor(count / 4 + 0.5) - 1];
  // θ = −k / σ is averaged over a grid, with weights in proportion to its profile likelihood.
  const grid = Array.from(
    { length: points },
    (_, j) => 1 / sorted[count - 1] + (1 - Math.sqrt(points / (j + 0.5))) / (3 * quartile),
  );
  const profile = grid.map((theta) => {
    const k = meanLog(theta, sorted);
    return count * (Math.log(-theta / k) - k - 1);
  });
  const best = Math.max(...profile);
  const weights = profile.map((value) => Math.exp(value - best));
  const theta =
    grid.reduce((sum, each, j) => sum + each * weights[j], 0) / weights.reduce((a, b) => a + b);
  const k = meanLog(theta, sorted);
  const shrunk = (k * count + 0.5 * PRIOR_COUNT) / (count + PRIOR_COUNT);
  return { k: Number.isNaN(k) ? Infinity : shrunk, sigma: -k / theta };
}

export function paretoQuantile(p: number, { k, sigma }: Pareto): number {
  return (sigma * Math.expm1(-k * Math.log1p(-p))) / k;
}
