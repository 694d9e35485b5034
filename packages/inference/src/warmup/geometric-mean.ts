// The matrix geometric mean of one covariance with the inverse of another.

import { cholesky, fromSpectrum, invertLower, multiply, spectrum, transpose } from "@carom/core";

/** The Σ for which Σ G Σ = C. With G = R Rᵀ it is R⁻ᵀ (Rᵀ C R)^½ R⁻¹. */
export function geometricMean(
  c: Float64Array,
  g: Float64Array,
  d: number,
): Float64Array | undefined {
  const r = cholesky(g, d);
  if (!r) return undefined;
  const sandwich = (middle: Float64Array, side: Float64Array): Float64Array =>
    multiply(multiply(transpose(side, d), middle, d), side, d);
  const { values, vectors } = spectrum(sandwich(c, r), d);
  const root = fromSpectrum({ values: values.map((value) => Math.sqrt(Math.abs(value))), vectors });
  return sandwich(root, invertLower(r, d));
}
