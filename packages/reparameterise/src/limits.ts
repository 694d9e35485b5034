// How large a map may be. A model that would need more is sampled in its own coordinates.

export const LIMITS = {
  /** Parameters, or parts of a target's vector, that are told apart. */
  blocks: 2000,
  /** Tiers of effects. Any later ones stay hyperparameters. */
  tiers: 3,
  /** Coefficients in the affine forms of one node. */
  entries: 2e7,
  /** Products of two of those, each time that the settings are learnt. */
  pairs: 4e8,
  /** Terms in the precision's entries, and entries of its factor. */
  terms: 3e6,
  /** Multiplications in a factorisation. */
  factorWork: 5e8,
  /** Hyperparameters that are each given a skew. With more, none is. */
  skews: 200,
};

export class TooLarge extends Error {}

export function checkLimit(count: number, name: keyof typeof LIMITS): void {
  if (count > LIMITS[name]) throw new TooLarge();
}
