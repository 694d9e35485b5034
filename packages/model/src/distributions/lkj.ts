// The LKJ distribution (Lewandowski, Kurowicka and Joe, 2009), on a correlation matrix's Cholesky
// factor. Its partial correlations are independent: those in column j of K are Beta(b, b) on
// (−1, 1), with b = eta + (K − 2 − j) / 2.

import { isNegligible, logBeta, lowerMask, tf } from "@carom/autodiff/trace";
import { type Distribution, distribution } from "../distribution.ts";
import { logDiagonal } from "../linalg.ts";
import { checkOperand, choose, type Operand, POSITIVE, refuse, toTensor } from "../values.ts";
import { betaVariate } from "./variates.ts";

const NAME = "dist.lkjCholesky";

function orderOf(shape: number[]): number {
  if (shape.length === 2 && shape[0] === shape[1] && shape[0] > 0) return shape[0];
  return refuse(`${NAME} is for one square matrix, such as shape [3, 3], not shape [${shape}].`);
}

function isFactor(x: tf.Tensor, order: number): tf.Tensor {
  const lengths = tf.sum(tf.square(tf.mul(x, lowerMask(order, 1, 1))), 1);
  return tf.all(isNegligible(tf.sub(lengths, 1), 1e-5));
}

function logProb(x: tf.Tensor, eta: tf.Tensor): tf.Tensor {
  const order = orderOf(x.shape);
  const rest = tf.range(order - 1, -1, -1); // K − 1 − j
  const powers = tf.add(rest, tf.mul(tf.sub(eta, 1), 2));
  const b = tf.add(eta, tf.div(tf.maximum(tf.sub(rest, 1), 0), 2));
  // 2^(2b − 1) B(b, b) = B(b, ½)
  const logTotals = tf.mul(rest, logBeta(b, tf.scalar(0.5)));
  const inside = tf.sum(tf.sub(tf.mul(powers, logDiagonal(x)), logTotals));
  return choose(() => isFactor(x, order), inside, -Infinity);
}

export function lkjCholesky(eta: Operand): Distribution {
  checkOperand(eta, `${NAME}: eta`, POSITIVE);
  return distribution(() => {
    const shapeParameter = toTensor(eta);
    if (shapeParameter.size !== 1) refuse(`${NAME}: eta must be one number.`);
    return {
      name: NAME,
      discrete: false,
      shape: [],
      valueRank: 2,
      support: { constraint: "choleskyCorrelation" },
      logProb: (x) => logProb(x, shapeParameter),
      drawer(shape, watch) {
        const order = orderOf(shape);
        const watched = watch(shapeParameter);
        return (_, random, out) => {
          for (let i = 0; i < order; i++) {
            let left = 1;
            for (let j = 0; j < i; j++) {
              const b = watched.values[0] + (order - 2 - j) / 2;
              const partial = 2 * betaVariate(random, b, b) - 1;
              out[i * order + j] = partial * Math.sqrt(left);
              left *= 1 - partial * partial;
            }
            out[i * order + i] = Math.sqrt(left);
          }
        };
      },
    };
  });
}
