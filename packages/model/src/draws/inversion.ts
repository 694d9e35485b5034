// Draws within bounds by inverting the CDF, which works however little mass they hold.

import { log1mexp, tf } from "@carom/autodiff/trace";
import type { Random } from "@carom/core";
import type { ArrayFunction, Support, Tails } from "../law.ts";
import { choose, fenced } from "../values.ts";

/** log P(lower < X ≤ upper), taken from whichever tail is the smaller, so that nothing cancels. */
export function logMass({ logCdf, logSurvival }: Tails, { lower, upper }: Support): tf.Tensor {
  if (!lower) return upper ? logCdf(upper) : tf.scalar(0);
  if (!upper) return logSurvival(lower);
  const below = logCdf(lower);
  const isLeft = (): tf.Tensor => tf.less(below, -Math.LN2);
  const outer = choose(isLeft, logCdf(upper), logSurvival(lower));
  const inner = choose(isLeft, below, logSurvival(upper));
  return fenced(
    () => tf.less(inner, outer),
    tf.add(outer, log1mexp(tf.sub(outer, inner))),
    -Infinity,
  );
}

/** Halves the doubles between two numbers, first by their exponents, so that 64 halvings leave none. */
function middle(low: number, high: number): number {
  if (high <= 0) return -middle(-high, -low);
  if (low < 0) return 0;
  const [least, most] = [Math.max(low, Number.MIN_VALUE), Math.min(high, Number.MAX_VALUE)];
  return most > 2 * least ? Math.sqrt(least) * Math.sqrt(most) : least + (most - least) / 2;
}

/** One draw between each pair of bounds. `mass` gives the `logMass` of each pair. */
export function drawBetween(
  mass: ArrayFunction,
  lower: Float64Array,
  upper: Float64Array,
  random: Random,
): Float64Array {
  const goals = mass(lower, upper).map((whole) => whole - random.exponential());
  const [low, high] = [lower.slice(), upper.slice()];
  const trial = new Float64Array(low.length);
  for (let step = 0; step < 66; step++) {
    for (let i = 0; i < trial.length; i++)
      trial[i] = low[i] < high[i] ? middle(low[i], high[i]) : low[i];
    const masses = mass(lower, trial);
    for (let i = 0; i < trial.length; i++) (masses[i] < goals[i] ? low : high)[i] = trial[i];
  }
  return high.map((value, i) => (goals[i] > -Infinity ? value : Number.NaN));
}
