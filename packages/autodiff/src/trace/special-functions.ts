// Special functions of tensors, element by element, each with its gradient.

import type { MapOp } from "../operations.ts";
import { untaped } from "./known.ts";
import { differentiable, rawMap } from "./own-kernels.ts";
import { tf } from "./tfjs.ts";

type TensorFunction = (...args: tf.Tensor[]) => tf.Tensor;

function raw(op: MapOp): TensorFunction {
  return (...args) => rawMap(op, ...args);
}

/** `partials` is given the result and the arguments, and gives the derivative in each argument. */
function elementwise(
  forward: TensorFunction,
  partials: (y: tf.Tensor, ...args: tf.Tensor[]) => tf.Tensor[],
): TensorFunction {
  return differentiable(forward, (dy, y, ...args) =>
    partials(y, ...args).map((partial) => rawMap("chainMul", dy, partial)),
  );
}

/**
 * The derivative of a tail probability in a shape parameter, which has no closed form, by a
 * fourth-order difference. It is good to about nine digits.
 */
function inShape(f: (shape: tf.Tensor) => tf.Tensor, shape: tf.Tensor, y: tf.Tensor): tf.Tensor {
  const step = tf.mul(tf.minimum(shape, tf.sqrt(shape)), 1e-3);
  const across = (k: number): tf.Tensor =>
    tf.sub(f(tf.add(shape, tf.mul(step, k))), f(tf.sub(shape, tf.mul(step, k))));
  const slope = tf.div(tf.sub(tf.mul(across(1), 8), across(2)), tf.mul(step, 12));
  return tf.where(tf.isFinite(y), slope, 0);
}

/** The product, in which zero wins over infinity: 0 × log 0 is 0. */
export const times = elementwise(raw("chainMul"), (_, a, b) => [b, a]);

export const logGamma = elementwise(raw("logGamma"), (_, x) => [rawMap("digamma", x)]);

export const logBeta = elementwise(raw("logBeta"), (_, a, b) =>
  [a, b].map((x) => tf.sub(rawMap("digamma", x), rawMap("digamma", tf.add(a, b)))),
);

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

function gammaTail(op: "logGammaBelow" | "logGammaAbove", sign: number): TensorFunction {
  return elementwise(raw(op), (y, a, x) => {
    const logDensity = tf.sub(times(tf.sub(a, 1), tf.log(x)), tf.add(x, logGamma(a)));
    return [
      inShape((shape) => rawMap(op, shape, x), a, y),
      tf.mul(tf.exp(tf.sub(logDensity, y)), sign),
    ];
  });
}

/** Given a and x: the log of the chance that a Gamma(a, 1) variable is below x, or above it. */
export const logGammaBelow = gammaTail("logGammaBelow", 1);
export const logGammaAbove = gammaTail("logGammaAbove", -1);

/** Given a, b and s: the log of the chance that a Beta(a, b) variable's logit is below s. */
export const logBetaBelow = elementwise(raw("logBetaBelow"), (y, a, b, s) => {
  const logKernel = tf.add(tf.mul(a, tf.logSigmoid(s)), tf.mul(b, tf.logSigmoid(tf.neg(s))));
  return [
    inShape((shape) => rawMap("logBetaBelow", shape, b, s), a, y),
    inShape((shape) => rawMap("logBetaBelow", a, shape, s), b, y),
    tf.exp(tf.sub(tf.sub(logKernel, logBeta(a, b)), y)),
  ];
});

/** The log CDF at z of a symmetric distribution, from the log chance of being further from 0. */
function fromBothTails(z: tf.Tensor, logBeyond: tf.Tensor): tf.Tensor {
  const logTail = tf.sub(logBeyond, Math.LN2);
  return tf.where(
    untaped(() => tf.less(z, 0)),
    logTail,
    log1mexp(tf.neg(logTail)),
  );
}

export function logNormalDensity(z: tf.Tensor): tf.Tensor {
  return tf.sub(tf.mul(tf.square(z), -0.5), Math.log(2 * Math.PI) / 2);
}

export const logNormalCdf = elementwise(
  (z) => fromBothTails(z, rawMap("logGammaAbove", tf.scalar(0.5), tf.mul(tf.square(z), 0.5))),
  (y, z) => {
    // Far down the tail the two logs are huge and nearly equal, but their ratio's series is short.
    const far = tf.neg(tf.add(z, tf.reciprocal(z)));
    return [tf.where(tf.less(z, -1e3), far, tf.exp(tf.sub(logNormalDensity(z), y)))];
  },
);

export function logStudentDensity(df: tf.Tensor, z: tf.Tensor): tf.Tensor {
  const logScale = tf.add(tf.mul(tf.log(df), 0.5), logBeta(tf.mul(df, 0.5), tf.scalar(0.5)));
  return tf.sub(tf.mul(tf.mul(tf.add(df, 1), -0.5), tf.log1p(tf.div(tf.square(z), df))), logScale);
}

function studentCdf(df: tf.Tensor, z: tf.Tensor): tf.Tensor {
  const logit = tf.sub(tf.log(df), tf.mul(tf.log(tf.abs(z)), 2));
  return fromBothTails(z, rawMap("logBetaBelow", tf.mul(df, 0.5), tf.scalar(0.5), logit));
}

/** Given the degrees of freedom and z. */
export const logStudentCdf = elementwise(studentCdf, (y, df, z) => [
  inShape((shape) => studentCdf(shape, z), df, y),
  tf.exp(tf.sub(logStudentDensity(df, z), y)),
]);
