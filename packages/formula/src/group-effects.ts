// A grouping's effects, in their centred form. Warm-up finds them and chooses their coordinates.

import { tf } from "@carom/autodiff/trace";
import { type Distribution, dist, groups, type ModelBuilder, sheared } from "@carom/model";
import type { Grouping } from "./description.ts";
import { type Column, INTERCEPT } from "./design/matrix.ts";
import { labelled, type Prior } from "./priors/choose.ts";
import { factorName } from "./priors/defaults.ts";
import { readPrior } from "./priors/text.ts";
import { vectorParam } from "./priors/vector.ts";

type PriorOf = (label: string) => Prior;

/** The Cholesky factor of all the effects' correlations, which are 0 between blocks. */
function correlationFactor(m: ModelBuilder, grouping: Grouping, priorOf: PriorOf): tf.Tensor {
  const { effects, blocks } = grouping;
  const padded = blocks.map((block) => {
    const name = factorName(grouping, block);
    const labels = block.map((k) => effects[k]);
    const factor =
      block.length === 1
        ? tf.ones([1, 1])
        : m.param(name, {
            labels: [labels, labels],
            prior: readPrior(name, priorOf(name).distribution),
          });
    const margins: [number, number] = [block[0], effects.length - block[0] - block.length];
    return blocks.length === 1 ? factor : tf.pad(factor, [margins, margins]);
  });
  return padded.reduce((a, b) => tf.add(a, b));
}

/** From a root of the correlation matrix. Its diagonal is set, since a product would leave it a rounding error away from 1. */
function deriveCorrelations(m: ModelBuilder, { name, effects }: Grouping, root: tf.Tensor): void {
  const eye = tf.eye(effects.length);
  const correlations = tf.add(tf.mul(tf.matMul(root, root, false, true), tf.sub(1, eye)), eye);
  m.derive(`cor_${name}`, correlations, { labels: [effects, effects] });
}

/** Declares the effects' standard deviations and correlations. */
function effectsPrior(m: ModelBuilder, grouping: Grouping, priorOf: PriorOf): Distribution {
  const { name, effects, blocks, means } = grouping;
  const sd = vectorParam(m, {
    name: `${means ? "sdCentred" : "sd"}_${name}`,
    labels: effects,
    priors: effects.map((effect) => priorOf(labelled(`sd_${name}`, effect))),
    isPositive: true,
  });
  if (blocks.length === effects.length) return dist.normal(0, sd);
  const factor = correlationFactor(m, grouping, priorOf);
  const lower = tf.mul(tf.expandDims(sd, 1), factor);
  const prior = dist.multivariateNormalCholesky(0, lower);
  if (!means) {
    deriveCorrelations(m, grouping, factor);
    return prior;
  }
  // The intercept at 0 is that at the means, less each slope times its mean.
  const place = effects.indexOf(INTERCEPT);
  const uncentre = means.map((_, i) =>
    means.map((mean, j) => +(i === j) - (i === place ? mean : 0)),
  );
  const root = tf.matMul(uncentre, lower);
  const own = m.derive(`sd_${name}`, tf.sqrt(tf.sum(tf.square(root), 1)), { labels: [effects] });
  deriveCorrelations(m, grouping, tf.div(root, tf.expandDims(own, 1)));
  return sheared(prior, place, means);
}

/** Declares them, and gives what they add to each row's linear predictor. */
export function groupEffects(
  m: ModelBuilder,
  grouping: Grouping,
  column: (number | string)[],
  design: Column[],
  priorOf: PriorOf,
): tf.Tensor {
  const { name, effects } = grouping;
  const { index, labels } = groups(column);
  const prior = effectsPrior(m, grouping, priorOf);
  const r = tf.unstack(m.param(`r_${name}`, { labels: [labels, effects], prior }), 1);
  const terms = design.map(({ name: effect, values }, k) => {
    const own = tf.gather(r[k], index);
    return effect === INTERCEPT ? own : tf.mul(own, Array.from(values));
  });
  return terms.reduce((a, b) => tf.add(a, b));
}
