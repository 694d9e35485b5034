// Gaussian time series along the last axis. Values may be stacked in rows, and each row has one log density.

import { logNormalDensity, tf } from "@carom/autodiff/trace";
import { checkKeys, show } from "@carom/core";
import { type Distribution, distribution } from "../distribution.ts";
import {
  broadcastShape,
  checkOperand,
  type Operand,
  POSITIVE,
  type Requirement,
  refuse,
  toTensor,
} from "../values.ts";
import { checkOnePerRow, lastAxis, watchRows } from "./vectors.ts";

const STATIONARY: Requirement = {
  holds: (phi) => Math.abs(phi) < 1,
  wording: "strictly between -1 and 1",
};

/** This many elements of the last axis. */
function span(x: tf.Tensor, from: number, count: number): tf.Tensor {
  return tf.slice(x, x.shape.map(() => 0).with(-1, from), x.shape.with(-1, count));
}

/** The log density of each row of independent shocks. */
function logShocks(shocks: tf.Tensor, sd: tf.Tensor): tf.Tensor {
  return tf.sum(tf.sub(logNormalDensity(tf.div(shocks, sd)), tf.log(sd)), -1);
}

function lengthOf(shape: number[], name: string): number {
  return shape.at(-1) || refuse(`${name} needs a shape that ends in its length, such as [100].`);
}

/** A stationary AR(1). `sd` is that of each shock, and `mean` may vary along the series. */
export function ar1(mean: Operand, phi: Operand, sd: Operand): Distribution {
  const name = "dist.ar1";
  checkOperand(mean, `${name}: mean`);
  checkOperand(phi, `${name}: phi`, STATIONARY);
  checkOperand(sd, `${name}: sd`, POSITIVE);
  return distribution(() => {
    const [centre, slope, scale] = [mean, phi, sd].map(toTensor);
    checkOnePerRow(slope, `${name}: phi`);
    checkOnePerRow(scale, `${name}: sd`);
    const marginal = tf.div(scale, tf.sqrt(tf.mul(tf.sub(1, slope), tf.add(1, slope))));
    return {
      name,
      discrete: false,
      shape: broadcastShape(centre.shape, slope.shape, scale.shape),
      valueRank: 1,
      support: {},
      logProb(x) {
        const steps = lastAxis(x, `${name}: each value`) - 1;
        const offsets = tf.sub(x, centre);
        const first = logShocks(span(offsets, 0, 1), marginal);
        if (steps === 0) return first;
        const shocks = tf.sub(span(offsets, 1, steps), tf.mul(slope, span(offsets, 0, steps)));
        return tf.add(first, logShocks(shocks, scale));
      },
      drawer(shape, watch) {
        const length = lengthOf(shape, name);
        const centres = watchRows(centre, shape, watch);
        const [slopes, scales, marginals] = [slope, scale, marginal].map((each) =>
          watchRows(each, shape.with(-1, 1), watch),
        );
        return (i, random, out) => {
          let offset = 0;
          centres(i).forEach((level, t) => {
            offset = slopes(i)[0] * offset + (t === 0 ? marginals : scales)(i)[0] * random.normal();
            out[i * length + t] = level + offset;
          });
        };
      },
    };
  });
}

/** The differences of this order are N(0, sd). `sd` may have an element for each of them. */
export function randomWalk(sd: Operand, options: { order?: 1 | 2 } = {}): Distribution {
  const name = "dist.randomWalk";
  checkOperand(sd, `${name}: sd`, POSITIVE);
  checkKeys(options, ["order"], name, "invalid-model");
  const { order = 1 } = options;
  if (order !== 1 && order !== 2) refuse(`${name}: order must be 1 or 2, not ${show(order)}.`);
  return distribution(() => {
    const scale = toTensor(sd);
    const given = scale.shape.at(-1) ?? 1;
    const stepsIn = (length: number): number => {
      if (length <= order)
        refuse(`${name} of order ${order} needs at least ${order + 1} values, not ${length}.`);
      if (given !== 1 && given !== length - order)
        refuse(
          `${name}: sd must be one number, or one for each of the ${length - order} differences, not shape [${scale.shape}].`,
        );
      return length - order;
    };
    return {
      name,
      discrete: false,
      shape: given > 1 ? scale.shape.with(-1, given + order) : scale.shape,
      valueRank: 1,
      support: {},
      flat: order === 1 ? "level" : "level and slope",
      logProb(x) {
        const steps = stepsIn(lastAxis(x, `${name}: each value`));
        let shocks = x;
        for (let k = order - 1; k >= 0; k--)
          shocks = tf.sub(span(shocks, 1, steps + k), span(shocks, 0, steps + k));
        return logShocks(shocks, scale);
      },
      drawer(shape, watch) {
        const length = lengthOf(shape, name);
        const scales = watchRows(scale, shape.with(-1, stepsIn(length)), watch);
        return (i, random, out) => {
          scales(i).forEach((step, t) => {
            out[i * length + t + 1] = out[i * length + t] + step * random.normal();
          });
        };
      },
    };
  });
}
