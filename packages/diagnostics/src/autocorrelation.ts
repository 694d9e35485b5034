// Effective sample size from the autocorrelation of several chains, by Geyer's initial monotone
// sequence, as in Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021).

import FFT from "fft.js";
import { mean, variance, varies } from "./chains.ts";

/** Chains that mix well need only a few lags, which are quicker summed than transformed. */
const DIRECT_LAGS = 40;

/** Σ x[i] x[i + lag], added up over the chains, for every lag. */
function allLaggedSums(chains: Float64Array[]): Float64Array {
  const size = 2 ** Math.ceil(Math.log2(2 * chains[0].length));
  const fft = new FFT(size);
  const padded = new Float64Array(size);
  const transform = new Float64Array(2 * size);
  const power = new Float64Array(size);
  for (const chain of chains) {
    padded.set(chain);
    fft.realTransform(transform, padded);
    fft.completeSpectrum(transform);
    for (let k = 0; k < size; k++) power[k] += transform[2 * k] ** 2 + transform[2 * k + 1] ** 2;
  }
  // The power spectrum is real and even, so its inverse transform is its transform over `size`.
  fft.realTransform(transform, power);
  return chains[0].map((_, lag) => transform[2 * lag] / size);
}

function shifted(chain: Float64Array, by: number): Float64Array {
  const out = new Float64Array(chain.length);
  for (let i = 0; i < chain.length; i++) out[i] = chain[i] + by;
  return out;
}

/** The chains' mean autocovariance, as a function of the lag. */
function autocovariance(centred: Float64Array[]): (lag: number) => number {
  const total = centred.length * centred[0].length;
  let sums: Float64Array | undefined;
  return (lag) => {
    if (lag >= DIRECT_LAGS) {
      sums ??= allLaggedSums(centred);
      return sums[lag] / total;
    }
    let sum = 0;
    for (const x of centred) for (let i = lag; i < x.length; i++) sum += x[i] * x[i - lag];
    return sum / total;
  };
}

/** The ESS of the mean of chains, which it does not split. It is capped at N log₁₀ N. */
export function effectiveSize(chains: Float64Array[]): number {
  const n = chains[0].length;
  if (n < 3 || !varies(chains)) return Number.NaN;
  const means = chains.map(mean);
  const covariance = autocovariance(chains.map((chain, k) => shifted(chain, -means[k])));
  const square = covariance(0);
  const within = (square * n) / (n - 1);
  const overall = square + (means.length > 1 ? variance(means) : 0);
  const correlation = (lag: number): number => 1 - (within - covariance(lag)) / overall;

  let [even, odd] = [1, correlation(1)];
  let least = Infinity;
  let sum = 0;
  let lag = 0;
  while (lag < n - 5 && even + odd > 0) {
    least = Math.min(least, even + odd);
    sum += least;
    lag += 2;
    [even, odd] = [correlation(lag), correlation(lag + 1)];
  }
  // Where no pair of lags can be used, R's `posterior` takes the time to be 2.
  const last = even > 0 || even + odd >= 0 ? even : 0;
  const time = lag === 0 ? 2 : 2 * sum - 1 + last;
  const draws = n * chains.length;
  return draws / Math.max(time, 1 / Math.log10(draws));
}
