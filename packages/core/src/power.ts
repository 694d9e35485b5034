// Powers for tuning, whose last digit decides a seed's draws.

/**
 * For a base that is not negative. `**` rounds differently in Node 20 and Node 24, except for squares, square
 * roots and exact results, while `exp` and `log` do not. It is good to about 13 digits.
 */
export function power(base: number, exponent: number): number {
  if (exponent === 0) return 1;
  return exponent === 1 ? base : Math.exp(exponent * Math.log(base));
}
