// Distributions of vectors. Values may be stacked in rows, and each row has one log density.

import {
  logBeta,
  logGamma,
  logUnitGamma,
  logUnitGammaAtOne,
  solve,
  tf,
  times,
} from "@carom/autodiff/trace";
import { multiplyVector } from "@carom/core";
import { type Distribution, distribution } from "../distribution.ts";
import type { Law } from "../law.ts";
import { choleskyOf, logDiagonal, lowerFactor } from "../linalg.ts";
import { checkOperand, type Operand, POSITIVE, refuse, toTensor } from "../values.ts";
import type { LawName } from "./edges.ts";
import { isModerate } from "./family.ts";
import { logGammaVariate, studentFactor } from "./variates.ts";
import { checkLength, checkSumsToOne, lastAxis, onSimplex, watchRows } from "./vectors.ts";

function logDirichlet(x: tf.Tensor, alpha: tf.Tensor): tf.Tensor {
  const total = tf.sum(alpha, -1);
  if (isModerate(alpha)) {
    const terms = tf.sub(times(tf.sub(alpha, 1), tf.log(x)), logGamma(alpha));
    return tf.add(tf.sum(terms, -1), logGamma(total));
  }
  // As gamma variables, given their sum.
  const mean = tf.div(alpha, tf.expandDims(total, -1));
  const logMean = tf.log(mean);
  const parts = logUnitGamma(alpha, tf.div(tf.sub(x, mean), mean), tf.sub(tf.log(x), logMean));
  return tf.sub(tf.sum(tf.sub(parts, logMean), -1), logUnitGammaAtOne(total));
}

export function dirichlet(concentration: Operand): Distribution {
  const name = "dist.dirichlet";
  checkOperand(concentration, `${name}: concentration`, POSITIVE);
  return distribution(() => {
    const alpha = toTensor(concentration);
    const length = lastAxis(alpha, `${name}: concentration`);
    return {
      name,
      discrete: false,
      shape: alpha.shape,
      valueRank: 1,
      support: { constraint: "simplex" },
      logProb(x) {
        checkLength(x, length, `${name}: each value`);
        checkSumsToOne(x, `${name}: each value`);
        return onSimplex(x, logDirichlet(x, alpha), -Infinity);
      },
      drawer(shape, watch) {
        const row = watchRows(alpha, shape, watch);
        return (i, random, out) => {
          const logs = row(i).map((each) => logGammaVariate(random, each));
          const top = logs.reduce((a, b) => Math.max(a, b));
          const total = logs.reduce((sum, log) => sum + Math.exp(log - top), 0);
          out.set(
            logs.map((log) => Math.exp(log - top) / total),
            i * length,
          );
        };
      },
    };
  });
}

/** A Student-t law, or with no `df` a Gaussian one. */
function ellipticalLaw(name: LawName, mean: tf.Tensor, lower: tf.Tensor, df?: tf.Tensor): Law {
  const d = lower.shape[0];
  if (mean.rank > 0) checkLength(mean, d, `${name}: mean`);
  const ofDistance = (q: tf.Tensor): tf.Tensor => {
    if (!df) return tf.mul(tf.add(q, d * Math.log(2 * Math.PI)), -0.5);
    // Γ((ν + d)/2) / Γ(ν/2) = Γ(d/2) / B(ν/2, d/2)
    const half = tf.scalar(d / 2);
    const ratio = tf.sub(logGamma(half), logBeta(tf.div(df, 2), half));
    const constant = tf.sub(ratio, tf.mul(half, tf.log(tf.mul(df, Math.PI))));
    return tf.sub(constant, tf.mul(tf.div(tf.add(df, d), 2), tf.log1p(tf.div(q, df))));
  };
  return {
    name,
    discrete: false,
    shape: mean.rank > 0 ? mean.shape : [d],
    valueRank: 1,
    support: {},
    logProb(x) {
      checkLength(x, d, `${name}: each value`);
      const offsets = tf.sub(x, mean);
      const whitened = solve(lower, tf.transpose(tf.reshape(offsets, [-1, d])));
      const q = tf.reshape(tf.sum(tf.square(whitened), 0), offsets.shape.slice(0, -1));
      return tf.sub(ofDistance(q), tf.sum(logDiagonal(lower)));
    },
    drawer(shape, watch) {
      const centre = watchRows(mean, shape, watch);
      const factor = watch(lower);
      const freedom = df && watch(df);
      const noise = new Float64Array(d);
      return (i, random, out) => {
        multiplyVector(factor.values, random.fillNormal(new Float64Array(d)), noise);
        const stretch = freedom ? studentFactor(random, freedom.values[0]) : 1;
        out.set(
          centre(i).map((entry, k) => entry + stretch * noise[k]),
          i * d,
        );
      };
    },
  };
}

export function multivariateNormal(mean: Operand, covariance: Operand): Distribution {
  const name = "dist.multivariateNormal";
  checkOperand(mean, `${name}: mean`);
  return distribution(() =>
    ellipticalLaw(name, toTensor(mean), choleskyOf(covariance, `${name}: covariance`)),
  );
}

/** The covariance is factor × factorᵀ. */
export function multivariateNormalCholesky(mean: Operand, factor: Operand): Distribution {
  const name = "dist.multivariateNormalCholesky";
  checkOperand(mean, `${name}: mean`);
  return distribution(() =>
    ellipticalLaw(name, toTensor(mean), lowerFactor(factor, `${name}: factor`)),
  );
}

export function multivariateStudentT(
  df: Operand,
  mean: Operand,
  scaleMatrix: Operand,
): Distribution {
  const name = "dist.multivariateStudentT";
  checkOperand(df, `${name}: df`, POSITIVE);
  checkOperand(mean, `${name}: mean`);
  return distribution(() => {
    const freedom = toTensor(df);
    if (freedom.size !== 1) refuse(`${name}: df must be one number.`);
    const lower = choleskyOf(scaleMatrix, `${name}: scaleMatrix`);
    return ellipticalLaw(name, toTensor(mean), lower, tf.reshape(freedom, []));
  });
}
