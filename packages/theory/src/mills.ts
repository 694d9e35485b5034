// Mills's ratio, M(r) = Φ(−r) / φ(r), for r ≥ 0.

/** M(r), and 1 − r M(r) with no cancellation in the tail. */
export function mills(r: number): { ratio: number; rest: number } {
  if (r < 2) {
    let sum = 0;
    for (let term = r, odd = 3; sum + term !== sum; odd += 2) {
      sum += term;
      term *= (r * r) / odd;
    }
    const ratio = Math.sqrt(Math.PI / 2) * Math.exp((r * r) / 2) - sum;
    return { ratio, rest: 1 - r * ratio };
  }
  // Laplace's continued fraction: M = 1 / (r + 1 / (r + 2 / (r + ...))).
  let tail = 0;
  for (let n = 120; n > 0; n--) tail = n / (r + tail);
  return { ratio: 1 / (r + tail), rest: tail / (r + tail) };
}
