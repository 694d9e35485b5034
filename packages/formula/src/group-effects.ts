// A grouping's effects, in their centred form. Warm-up finds them and chooses their coordinates.

import { tf } from "@carom/autodiff/trace";
import { dist, groups, type ModelBuilder } from "@carom/model";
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

/** Declares them, and gives what they add to each row's linear predictor. */
export function groupEffects(
  m: ModelBuilder,
  grouping: Grouping,
  column: (number | string)[],
  design: Column[],
  priorOf: PriorOf,
): tf.Tensor {
  const { name, effects, blocks } = grouping;
  const { index, labels } = groups(column);
  const priors = effects.map((effect) => priorOf(labelled(`sd_${name}`, effect)));
  const sd = vectorParam(m, { name: `sd_${name}`, labels: effects, priors, isPositive: true });
  let prior: ReturnType<typeof dist.multivariateNormalCholesky> = dist.normal(0, sd);
  if (blocks.length < effects.length) {
    const factor = correlationFactor(m, grouping, priorOf);
    // The diagonal is set, since a product would leave it a rounding error away from 1.
    const eye = tf.eye(effects.length);
    const correlations = tf.add(
      tf.mul(tf.matMul(factor, factor, false, true), tf.sub(1, eye)),
      eye,
    );
    m.derive(`cor_${name}`, correlations, { labels: [effects, effects] });
    prior = dist.multivariateNormalCholesky(0, tf.mul(tf.expandDims(sd, 1), factor));
  }
  const r = tf.unstack(m.param(`r_${name}`, { labels: [labels, effects], prior }), 1);
  const terms = design.map(({ name: effect, values }, k) => {
    const own = tf.gather(r[k], index);
    return effect === INTERCEPT ? own : tf.mul(own, Array.from(values));
  });
  return terms.reduce((a, b) => tf.add(a, b));
}
