// The first arrival of a Poisson process whose rate is linear in time.

/** The t at which the integral of (a + b s)₊ over [0, t] reaches `mass`, or Infinity. */
export function affineArrival(a: number, b: number, mass: number): number {
  if (a <= 0) return b > 0 ? Math.sqrt((2 * mass) / b) - a / b : Infinity;
  const square = a * a + 2 * b * mass;
  // This form of the quadratic's root does not cancel when b is small.
  return square > 0 ? (2 * mass) / (a + Math.sqrt(square)) : Infinity;
}
