// Log densities that keep their digits however large a shape or a count is.

import { untaped, withoutWalls } from "./known.ts";
import { elementwise, raw, rawMap } from "./own-kernels.ts";
import { times } from "./special-functions.ts";
import { tf } from "./tfjs.ts";

const stirlingError = elementwise(raw("stirlingError"), (_, x) => [rawMap("stirlingSlope", x)]);

/** log t, given that roughly and t − 1, which has more of its digits near 1. */
const preciseLog = elementwise(
  (rough, excess) =>
    tf.where(
      untaped(() => tf.less(tf.abs(excess), 0.5)),
      tf.log1p(tf.maximum(excess, -0.5)),
      rough,
    ),
  (y) => [tf.onesLike(y), tf.zerosLike(y)],
);

/**
 * The log density at t of the gamma distribution with mean 1, given the shape, t − 1 and log t. Its
 * terms of the order of shape × log shape are cancelled on paper, as Loader (2000) does for counts.
 */
export function logUnitGamma(shape: tf.Tensor, excess: tf.Tensor, log: tf.Tensor): tf.Tensor {
  const kernel = tf.sub(
    times(
      tf.sub(shape, 1),
      withoutWalls(() => preciseLog(log, excess)),
    ),
    tf.mul(shape, excess),
  );
  return tf.add(kernel, logUnitGammaAtOne(shape));
}

export function logUnitGammaAtOne(shape: tf.Tensor): tf.Tensor {
  return tf.sub(tf.mul(tf.sub(tf.log(shape), Math.log(2 * Math.PI)), 0.5), stirlingError(shape));
}

/** A number from 0 to 1 and what it leaves of 1, with their logs. Each keeps its own digits. */
export interface Shares {
  p: tf.Tensor;
  q: tf.Tensor;
  logP: tf.Tensor;
  logQ: tf.Tensor;
}

export function sharesOf(p: tf.Tensor): Shares {
  return { p, q: tf.sub(1, p), logP: tf.log(p), logQ: tf.log1p(tf.neg(p)) };
}

export function sharesOfLogit(logit: tf.Tensor): Shares {
  const opposite = tf.neg(logit);
  const [p, q] = [logit, opposite].map((each) => tf.sigmoid(each));
  return { p, q, logP: tf.logSigmoid(logit), logQ: tf.logSigmoid(opposite) };
}

/** The log density of Beta(a, b), as that of two gamma variables given their sum. */
function betaValue(a: tf.Tensor, b: tf.Tensor, { p, q, logP, logQ }: Shares): tf.Tensor {
  const gap = tf.sub(tf.mul(b, p), tf.mul(a, q));
  const part = (own: tf.Tensor, other: tf.Tensor, excess: tf.Tensor, log: tf.Tensor): tf.Tensor => {
    const logInverseMean = tf.log1p(tf.div(other, own));
    const density = logUnitGamma(own, tf.div(excess, own), tf.add(log, logInverseMean));
    return tf.add(density, logInverseMean);
  };
  const both = tf.add(part(a, b, gap, logP), part(b, a, tf.neg(gap), logQ));
  return tf.sub(both, logUnitGammaAtOne(tf.add(a, b)));
}

/** The derivatives of a beta log density in its two shapes. */
export function betaScores(
  a: tf.Tensor,
  b: tf.Tensor,
  logP: tf.Tensor,
  logQ: tf.Tensor,
): tf.Tensor[] {
  return [tf.add(logP, rawMap("digammaRise", a, b)), tf.add(logQ, rawMap("digammaRise", b, a))];
}

export function logBetaDensity(first: tf.Tensor, second: tf.Tensor, shares: Shares): tf.Tensor {
  // Its gradient goes through the logs alone, and p and q only lend their digits.
  return elementwise(
    (a, b, logP, logQ) => betaValue(a, b, { ...shares, logP, logQ }),
    (_, a, b, logP, logQ) => [...betaScores(a, b, logP, logQ), tf.sub(a, 1), tf.sub(b, 1)],
  )(first, second, shares.logP, shares.logQ);
}

/** Given a count, the mean and the dispersion. */
export const logNegativeBinomial = elementwise(
  (k, mean, phi) => {
    const whole = tf.add(mean, phi);
    const shares = sharesOfLogit(tf.sub(tf.log(mean), tf.log(phi)));
    const exact = { ...shares, p: tf.div(mean, whole), q: tf.div(phi, whole) };
    const density = betaValue(tf.add(k, 1), tf.add(phi, 1), exact);
    return tf.sub(density, tf.add(tf.log1p(tf.div(k, phi)), tf.log1p(tf.add(k, phi))));
  },
  (y, k, mean, phi) => {
    const [whole, trials] = [tf.add(mean, phi), tf.add(k, phi)];
    const excess = tf.div(tf.sub(k, mean), whole);
    const deviance = tf.sub(excess, preciseLog(tf.log(tf.div(trials, whole)), excess));
    /** ψ(x) − log x */
    const shortfall = (x: tf.Tensor): tf.Tensor =>
      tf.sub(rawMap("stirlingSlope", x), tf.div(0.5, x));
    const surplus = tf.where(tf.equal(k, 0), -1, tf.div(tf.sub(k, mean), mean));
    return [
      tf.zerosLike(y),
      tf.mul(surplus, tf.div(phi, whole)),
      tf.sub(tf.sub(shortfall(trials), shortfall(phi)), deviance),
    ];
  },
);
