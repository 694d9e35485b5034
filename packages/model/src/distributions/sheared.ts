// A prior for vectors, such as a group's intercept and slopes, that applies once the predictors are centred.

import { tf } from "@carom/autodiff/trace";
import { dot } from "@carom/core";
import { type Distribution, distribution, lawOf } from "../distribution.ts";

/**
 * `prior` is for each vector with its product with `weights` added to the element at `place`, whose own weight must
 * be 0. The Jacobian is then 1. The vectors are the rows of a matrix, and have no bounds.
 */
export function sheared(prior: Distribution, place: number, weights: number[]): Distribution {
  return distribution(() => {
    const law = lawOf(prior, "The prior");
    const { length } = weights;
    const shear = weights.map((weight, i) =>
      weights.map((_, j) => (j === place ? weight : 0) + +(i === j)),
    );
    return {
      ...law,
      logProb: (x) => law.logProb(tf.matMul(x, shear)),
      drawer(shape, watch) {
        const draw = law.drawer(shape, watch);
        const own = Float64Array.from(weights);
        return (i, random, out) => {
          draw(i, random, out);
          out[i * length + place] -= dot(own, out.subarray(i * length, (i + 1) * length));
        };
      },
    };
  });
}
