// The transformations of a variable's draws on which ESS and R-hat are built.

/** One array of draws to a chain, all of one length. */
export type Chains = readonly ArrayLike<number>[];

/**
 * The draws as doubles in units of a power of two near their largest size, so that squares neither
 * overflow nor vanish. Rescaling by a power of two is exact.
 */
export function rescale(chains: Chains): { chains: Float64Array[]; unit: number } {
  const length = chains[0]?.length;
  if (length === undefined || chains.some((chain) => chain.length !== length)) {
    throw new RangeError("Expected one array of draws for each chain, all of the same length.");
  }
  const copies = chains.map((chain) => new Float64Array(chain));
  let largest = 0;
  for (const chain of copies)
    for (let i = 0; i < length; i++) largest = Math.max(largest, Math.abs(chain[i]));
  const exponent = Math.min(1023, Math.floor(Math.log2(largest)));
  const unit = largest > 0 && largest < Infinity ? 2 ** exponent : 1;
  for (const chain of copies) for (let i = 0; i < length; i++) chain[i] /= unit;
  return { chains: copies, unit };
}

export function pool(chains: Float64Array[]): Float64Array {
  const all = new Float64Array(chains.length * chains[0].length);
  for (const [k, chain] of chains.entries()) all.set(chain, k * chain.length);
  return all;
}

export function mean(values: ArrayLike<number>): number {
  // Summing about the first value keeps a large offset from swamping the spread.
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] - values[0];
  return values[0] + sum / values.length;
}

export function variance(values: ArrayLike<number>): number {
  const centre = mean(values);
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] - centre) * (values[i] - centre);
  return sum / (values.length - 1);
}

/** Interpolates between order statistics, as R does by default. */
export function quantile(sorted: Float64Array, p: number): number {
  const place = (sorted.length - 1) * p;
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below === above ? below : below + (place % 1) * (above - below);
}

/** Whether the draws are all finite and not all the same. No diagnostic is defined otherwise. */
export function varies(chains: Float64Array[]): boolean {
  const first = chains[0][0];
  let differs = false;
  for (const chain of chains) {
    for (let i = 0; i < chain.length; i++) {
      if (!Number.isFinite(chain[i])) return false;
      differs ||= chain[i] !== first;
    }
  }
  return differs;
}

/** Each chain as two halves, without the middle draw of an odd length. */
export function split(chains: Float64Array[]): Float64Array[] {
  const half = Math.floor(chains[0].length / 2);
  return chains.flatMap((chain) => [chain.subarray(0, half), chain.subarray(chain.length - half)]);
}
