// The logs of tail probabilities, with their gradients.

import { untaped } from "./known.ts";
import { betaScores, logBetaDensity, logUnitGamma, sharesOfLogit } from "./large-shapes.ts";
import { elementwise, raw, rawMap, type TensorFunction } from "./own-kernels.ts";
import { log1mexp, logBeta } from "./special-functions.ts";
import { tf } from "./tfjs.ts";

/** Below this, a log probability changes just as the log density does, and differences would be noise. */
const FAR = -1e7;

function ifFar(logTail: tf.Tensor, far: tf.Tensor, near: tf.Tensor): tf.Tensor {
  return tf.where(tf.logicalAnd(tf.less(logTail, FAR), tf.isFinite(logTail)), far, near);
}

/**
 * The derivative of a tail probability in a shape parameter, which has no closed form, by a
 * fourth-order difference. It is good to about nine digits. A large shape moves the distribution by its
 * own width when it changes by shape / √firmness.
 */
function inShape(
  f: (shape: tf.Tensor) => tf.Tensor,
  shape: tf.Tensor,
  firmness: tf.Tensor | number,
  y: tf.Tensor,
): tf.Tensor {
  const step = tf.mul(tf.mul(shape, tf.rsqrt(tf.clipByValue(firmness, 1, 1e20))), 1e-3);
  // The log of a probability near 1 changes by orders of magnitude, and so its own log is the smoother.
  const at = (k: number): tf.Tensor => tf.log(tf.neg(f(tf.add(shape, tf.mul(step, k)))));
  const across = (k: number): tf.Tensor => tf.sub(at(k), at(-k));
  const slope = tf.div(tf.sub(tf.mul(across(1), 8), across(2)), tf.mul(step, 12));
  return tf.where(tf.isFinite(slope), tf.mul(y, slope), 0);
}

/**
 * The density over the tail probability, from their logs. Far out those are huge and nearly equal, and
 * the ratio is the slope of the log density instead.
 */
function hazard(logDensity: tf.Tensor, logTail: tf.Tensor, slope: tf.Tensor): tf.Tensor {
  return ifFar(logTail, tf.abs(slope), tf.exp(tf.sub(logDensity, logTail)));
}

function gammaTail(op: "logGammaBelow" | "logGammaAbove", sign: number): TensorFunction {
  return elementwise(raw(op), (y, a, x) => {
    const excess = tf.div(tf.sub(x, a), a);
    const logDensity = tf.sub(logUnitGamma(a, excess, tf.sub(tf.log(x), tf.log(a))), tf.log(a));
    return [
      ifFar(
        y,
        tf.sub(tf.log(x), rawMap("digamma", a)),
        inShape((shape) => rawMap(op, shape, x), a, a, y),
      ),
      tf.mul(hazard(logDensity, y, tf.div(tf.sub(x, a), x)), sign),
    ];
  });
}

/** Given a and x: the log of the chance that a Gamma(a, 1) variable is below x, or above it. */
export const logGammaBelow = gammaTail("logGammaBelow", 1);
export const logGammaAbove = gammaTail("logGammaAbove", -1);

/** Given a, b and s: the log of the chance that a Beta(a, b) variable's logit is below s. */
export const logBetaBelow = elementwise(raw("logBetaBelow"), (y, a, b, s) => {
  const shares = sharesOfLogit(s);
  const logDensity = tf.add(logBetaDensity(a, b, shares), tf.add(shares.logP, shares.logQ));
  const [inA, inB] = betaScores(a, b, shares.logP, shares.logQ);
  const firmness = tf.minimum(a, b);
  return [
    ifFar(
      y,
      inA,
      inShape((shape) => rawMap("logBetaBelow", shape, b, s), a, firmness, y),
    ),
    ifFar(
      y,
      inB,
      inShape((shape) => rawMap("logBetaBelow", a, shape, s), b, firmness, y),
    ),
    hazard(logDensity, y, tf.sub(tf.mul(a, shares.q), tf.mul(b, shares.p))),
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
  inShape((shape) => studentCdf(shape, z), df, 1, y),
  hazard(logStudentDensity(df, z), y, tf.div(z, tf.add(1, tf.div(tf.square(z), df)))),
]);
