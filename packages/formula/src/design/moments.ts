// Means and spreads of a column.

export function meanOf(values: ArrayLike<number>): number {
  let sum = 0;
  // Taken about the first value, it is exact for a constant column.
  for (let i = 0; i < values.length; i++) sum += values[i] - values[0];
  return values[0] + sum / values.length;
}

export function rangeOf(values: ArrayLike<number>): [least: number, most: number] {
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > most) most = values[i];
  }
  return [least, most];
}

/** The root of the sum of squares about a centre. */
export function distanceFrom(centre: number, values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] - centre) ** 2;
  return Math.sqrt(sum);
}

/** About the mean, it is the sample standard deviation. */
export function spreadAbout(centre: number, values: ArrayLike<number>): number {
  return distanceFrom(centre, values) / Math.sqrt(Math.max(1, values.length - 1));
}
