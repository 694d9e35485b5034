// Draws one parameter from its prior, given the parameters before it.

import { tf } from "@carom/autodiff/trace";
import { type Random, show } from "@carom/core";
import { lawOf } from "../distribution.ts";
import { dist } from "../distributions/index.ts";
import type { Law, Watch } from "../law.ts";
import { areAlike, dependsOnParameters, isOrdered, type Parameter } from "../parameter.ts";
import { refuse } from "../values.ts";
import {
  drawAll,
  drawerWithin,
  QUICK_TRIES,
  untilAccepted,
  watchBounds,
  watchMass,
} from "./drawing.ts";
import { cellDrawer, isIncreasing } from "./ordered.ts";

type Drawer = (random: Random) => Float64Array;

/** A flat prior is a distribution only where the parameter's values are confined. */
function flatLaw({ name, shape, bounds: { lower, upper }, constraint }: Parameter): Law {
  if (constraint === "simplex") return lawOf(dist.dirichlet(tf.ones(shape)), name);
  if (lower && upper) return lawOf(dist.uniform(lower, upper), name);
  return refuse(
    `There are no prior draws of ${show(name)}, whose prior is flat. Give it a proper prior.`,
  );
}

/** `draw` has no regard to order. */
function orderedDrawer(parameter: Parameter, law: Law, draw: Drawer, watch: Watch): Drawer {
  const { name, shape, bounds } = parameter;
  const length = shape[shape.length - 1];
  // Sorting is the same as waiting for the right order only if the elements are alike.
  if (areAlike(law)) {
    return (random) => {
      const values = draw(random);
      for (let at = 0; at < values.length; at += length) values.subarray(at, at + length).sort();
      return values;
    };
  }

  const mass = watchMass(law, shape, watch);
  const ends = watchBounds(bounds, shape, watch);
  const isFixed = !dependsOnParameters(parameter);
  let inCells: Drawer | undefined;
  return (random) => {
    const values = draw(random);
    /** Each vector keeps the first of its tries that is in order. */
    const mend = (retry: () => Float64Array): boolean => {
      if (isIncreasing(values, length)) return true;
      const fresh = retry();
      for (let at = 0; at < values.length; at += length) {
        if (!isIncreasing(values.subarray(at, at + length), length))
          values.set(fresh.subarray(at, at + length), at);
      }
      return false;
    };
    const label = `the prior of ${show(name)}`;
    const anew = (): Float64Array => draw(random);
    if (!mass) {
      untilAccepted(label, () => mend(anew));
      return values;
    }
    for (let k = 0; k < QUICK_TRIES; k++) if (mend(anew)) return values;
    const limits = ends.map((end) => end.values);
    const retry = (isFixed && inCells) || cellDrawer(mass, anew, length, limits);
    inCells = retry;
    untilAccepted(label, () => mend(() => retry(random)), 5 * QUICK_TRIES);
    return values;
  };
}

/** Subtracting the mean is the same as conditioning on it, for a random walk and for Gaussians that are alike. */
function centredDrawer({ shape }: Parameter, law: Law, watch: Watch): Drawer {
  const draw = drawAll({ ...law, flat: law.flat === "level" ? undefined : law.flat }, shape, watch);
  const length = shape[shape.length - 1];
  return (random) => {
    const values = draw(random);
    for (let at = 0; at < values.length; at += length) {
      const mean = values.subarray(at, at + length).reduce((sum, value) => sum + value) / length;
      for (let i = at; i < at + length; i++) values[i] -= mean;
    }
    return values;
  };
}

export function priorDrawer(parameter: Parameter, watch: Watch): Drawer {
  const { name, shape, bounds, constraint } = parameter;
  const law = parameter.prior ?? flatLaw(parameter);
  if (constraint === "sumToZero" && (law.flat || (law.name === "dist.normal" && areAlike(law))))
    return centredDrawer(parameter, law, watch);
  const isBounded = !!(bounds.lower ?? bounds.upper);
  if (
    (!isOrdered(parameter) && constraint !== law.support.constraint) ||
    (isBounded && law.valueRank > 0)
  ) {
    refuse(
      `There are no prior draws of ${show(name)}: ${law.name} does not keep to its bounds or constraint.`,
    );
  }
  const drawer: Law["drawer"] = isBounded
    ? (...args) => drawerWithin(law, bounds, ...args)
    : law.drawer;
  const draw = drawAll({ ...law, drawer }, shape, watch);
  return isOrdered(parameter) ? orderedDrawer(parameter, law, draw, watch) : draw;
}
