// The refreshment rate, in whitened coordinates.
//
// At rate λ a location diffuses, and mixes in a time of order λ. The log density changes its level
// only at refreshments, and mixes in a time of order d/λ. A variable that follows it with some
// coupling c is quickest where the two balance, at λ of order √(c d).

export function refreshRate(dimension: number, coupling = 0.5): number {
  return Math.max(1, Math.sqrt((coupling * dimension) / 2));
}
