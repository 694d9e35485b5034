// Special functions of tensors, element by element, each with its gradient.

import { untaped } from "./known.ts";
import { elementwise, raw, rawMap } from "./own-kernels.ts";
import { tf } from "./tfjs.ts";

/** The product, in which zero wins over infinity: 0 × log 0 is 0. */
export const times = elementwise(raw("chainMul"), (_, a, b) => [b, a]);

/** Whether an identity holds: that x is 0, but for a rounding error of this size. */
export function isNegligible(x: tf.Tensor, tolerance: number): tf.Tensor {
  return tf.cast(rawMap("negligible", x, tf.scalar(tolerance)), "bool");
}

export const logGamma = elementwise(raw("logGamma"), (_, x) => [rawMap("digamma", x)]);

export const logBeta = elementwise(raw("logBeta"), (_, a, b) => [
  tf.neg(rawMap("digammaRise", a, b)),
  tf.neg(rawMap("digammaRise", b, a)),
]);

/** log(1 − e⁻ˣ) */
export const log1mexp = elementwise(raw("log1mexp"), (_, x) => [tf.reciprocal(tf.expm1(x))]);

/** a − b, but 0 where both are the same infinity. */
function gap(a: tf.Tensor, b: tf.Tensor): tf.Tensor {
  return tf.where(
    untaped(() => tf.equal(a, b)),
    0,
    tf.sub(a, b),
  );
}

/** log(eᵃ + eᵇ) */
export const logAddExp = elementwise(
  (a, b) => tf.add(tf.maximum(a, b), tf.softplus(tf.neg(tf.abs(gap(a, b))))),
  (_, a, b) => [tf.sigmoid(gap(a, b)), tf.sigmoid(tf.neg(gap(a, b)))],
);
