// The long-run covariance of two stationary series, from their totals over batches.

export interface Estimate {
  value: number;
  standardError: number;
}

/** The terms are averaged in this many groups, whose spread gives the standard error. */
const GROUPS = 40;

/**
 * The limit of cov(∫a, ∫b) / T. `a` and `b` have mean 0, and are integrals over consecutive batches
 * of this duration. Each batch is paired with its neighbours too, which leaves a bias that falls
 * exponentially in the duration, where that of plain batch means falls only as its inverse.
 */
export function longRunCovariance(a: Float64Array, b: Float64Array, duration: number): Estimate {
  const size = Math.floor((a.length - 1) / GROUPS);
  const groups = Array.from({ length: GROUPS }, (_, g) => {
    let sum = 0;
    for (let n = g * size; n < (g + 1) * size; n++)
      sum += a[n] * (b[n] + b[n + 1]) + a[n + 1] * b[n];
    return sum / size / duration;
  });
  const value = groups.reduce((sum, each) => sum + each) / GROUPS;
  const square = groups.reduce((sum, each) => sum + (each - value) ** 2, 0);
  return { value, standardError: Math.sqrt(square / GROUPS / (GROUPS - 1)) };
}
