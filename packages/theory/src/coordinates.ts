// The change to y = Λ⁻¹ U x, in which the target is N(0, I). The slow coordinates come first.

import { finiteVector, multiplyTransposed, multiplyVector } from "@carom/core";
import { type FamilyOptions, readFamily, whitening } from "@carom/targets";

export function toY(options: FamilyOptions, x: ArrayLike<number>): Float64Array {
  const family = readFamily(options, "toY");
  const y = new Float64Array(family.scales.length);
  multiplyVector(whitening(family), finiteVector(x, "toY: x", "invalid-option", y.length), y);
  return y;
}

export function fromY(options: FamilyOptions, y: ArrayLike<number>): Float64Array {
  const { scales, rotation } = readFamily(options, "fromY");
  const x = new Float64Array(scales.length);
  const given = finiteVector(y, "fromY: y", "invalid-option", x.length);
  multiplyTransposed(
    rotation,
    given.map((entry, i) => entry * scales[i]),
    x,
  );
  return x;
}
