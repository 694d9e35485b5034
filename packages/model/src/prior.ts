// Draws one parameter from its prior, given the parameters before it.

import { tf } from "@carom/autodiff/trace";
import { type Random, show } from "@carom/core";
import { lawOf } from "./distribution.ts";
import { dist } from "./distributions/index.ts";
import { drawAll, drawerWithin, untilAccepted } from "./drawing.ts";
import type { Law, Watch } from "./law.ts";
import type { Parameter } from "./parameter.ts";
import { refuse } from "./values.ts";

/** A flat prior is a distribution only where the parameter's values are confined. */
function flatLaw({ name, shape, bounds: { lower, upper }, constraint }: Parameter): Law {
  if (constraint === "simplex") return lawOf(dist.dirichlet(tf.ones(shape)), name);
  if (lower && upper) return lawOf(dist.uniform(lower, upper), name);
  return refuse(
    `There are no prior draws of ${show(name)}, whose prior is flat. Give it a proper prior.`,
  );
}

export function priorDrawer(parameter: Parameter, watch: Watch): (random: Random) => Float64Array {
  const { name, shape, bounds, constraint } = parameter;
  const law = parameter.prior ?? flatLaw(parameter);
  const isOrdered = constraint === "ordered" || constraint === "positiveOrdered";
  const isBounded = !!(bounds.lower ?? bounds.upper);
  if ((!isOrdered && constraint !== law.support.constraint) || (isBounded && law.valueRank > 0)) {
    refuse(
      `There are no prior draws of ${show(name)}: ${law.name} does not keep to its bounds or constraint.`,
    );
  }
  const drawer: Law["drawer"] = isBounded
    ? (...args) => drawerWithin(law, bounds, ...args)
    : law.drawer;
  const draw = drawAll({ ...law, drawer }, shape, watch);
  if (!isOrdered) return draw;

  // Sorting is the same as waiting for the right order only if the elements are alike.
  const length = shape[shape.length - 1];
  const areAlike = law.valueRank === 0 && (law.shape.at(-1) ?? 1) === 1;
  return (random) => {
    let values: Float64Array = new Float64Array(0);
    untilAccepted(`the prior of ${show(name)}`, () => {
      values = draw(random);
      for (let at = 0; areAlike && at < values.length; at += length)
        values.subarray(at, at + length).sort();
      return values.every((value, i) => i % length === 0 || value >= values[i - 1]);
    });
    return values;
  };
}
