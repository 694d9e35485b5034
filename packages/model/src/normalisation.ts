// Warns of a prior of which bounds or a constraint keep a share that depends on other parameters.

import { knownValues, tf } from "@carom/autodiff/trace";
import { Random, show, type Warning } from "@carom/core";
import type { Declarations } from "./builder.ts";
import type { Declare } from "./declare.ts";
import { drawAll, watchBounds } from "./draws/drawing.ts";
import { traceWatching } from "./draws/watch.ts";
import type { Law, Watch } from "./law.ts";
import { areAlike, dependsOnParameters, isOrdered, type Parameter } from "./parameter.ts";

/** Numbers that change with the share that is kept. */
type Gauge = () => Float64Array;

const DRAWS = 200;

/** Whether it cuts its prior in a way for which there is no CDF. */
function hasOtherCut(parameter: Parameter): boolean {
  const { prior, constraint, bounds } = parameter;
  if (!prior) return false;
  if (isOrdered(parameter)) return !areAlike(prior);
  const isBounded = !!(bounds.lower ?? bounds.upper);
  // Fixing a level that was flat takes nothing from the prior.
  if (constraint === "sumToZero" && prior.flat) return false;
  return constraint !== prior.support.constraint || (isBounded && prior.valueRank > 0);
}

function isSuspect(parameter: Parameter): boolean {
  const { logKept } = parameter;
  return (
    (!!logKept && !knownValues(logKept)) ||
    (hasOtherCut(parameter) && dependsOnParameters(parameter))
  );
}

/** Counts, for each element, the draws that break each rule. The same random numbers serve every time. */
function breaches(parameter: Parameter, prior: Law, watch: Watch): Gauge {
  const { shape, bounds } = parameter;
  const draw = drawAll(prior, shape, watch);
  const [lower, upper] = watchBounds(bounds, shape, watch);
  const length = isOrdered(parameter) ? shape[shape.length - 1] : 1;
  return () => {
    const random = new Random(0, "breaches");
    const counts = new Float64Array(3 * lower.values.length);
    for (let n = 0; n < DRAWS; n++) {
      draw(random).forEach((value, i, values) => {
        counts[3 * i] += +(value < lower.values[i]);
        counts[3 * i + 1] += +(value > upper.values[i]);
        counts[3 * i + 2] += +(i % length > 0 && value < values[i - 1]);
      });
    }
    return counts;
  };
}

function gaugeOf(parameter: Parameter, watch: Watch): Gauge {
  const { prior, constraint, logKept } = parameter;
  if (prior && !prior.flat && hasOtherCut(parameter) && (!constraint || isOrdered(parameter)))
    return breaches(parameter, prior, watch);
  // No draw falls on a simplex, so there the density at one point stands for the share.
  const { value } = parameter.transform.constrain(tf.zeros(parameter.transform.freeShape));
  const handle = watch(logKept ?? (prior as Law).logProb(value));
  return () => handle.values.slice();
}

function warning(parameter: Parameter): Warning {
  const name = show(parameter.name);
  const advice = hasOtherCut(parameter)
    ? "To avoid that, give it a prior that holds no other parameter, and shift or scale it afterwards."
    : "For the truncated distribution, write prior: dist.truncated(distribution, { lower, upper }).";
  const cut = parameter.constraint ? `The constraint on ${name} cuts` : `The bounds of ${name} cut`;
  return {
    code: "unnormalised-prior",
    message:
      `${cut} off a share of its prior that depends on other parameters. The prior is not ` +
      `renormalised, so in sampling this pulls on those parameters, and in prior draws it does not. ${advice}`,
  };
}

/** Within a trace: the names of the parameters that need a closer look. */
export function suspectPriors({ variables }: Declarations): string[] {
  return variables.flatMap(({ name, parameter }) =>
    parameter && isSuspect(parameter) ? name : [],
  );
}

export function unnormalisedPriors(declare: Declare, suspects: string[]): Warning[] {
  if (suspects.length === 0) return [];
  const { result, input, run } = traceWatching((nextInput, watch) =>
    declare(({ transform }) =>
      transform.constrain(nextInput(transform.freeShape)),
    ).variables.flatMap(({ name, parameter }) =>
      parameter && suspects.includes(name)
        ? { gauge: gaugeOf(parameter, watch), warning: warning(parameter) }
        : [],
    ),
  );
  const random = new Random(0, "bounds");
  const [first, ...others] = [0.1, 1, 1, 2].map((size) => {
    for (let i = 0; i < input.length; i++) input[i] = size * random.normal();
    run();
    return result.map(({ gauge }) => gauge());
  });
  const varies = (k: number): boolean =>
    others.some((readings) => readings[k].some((value, i) => Math.abs(value - first[k][i]) > 1e-9));
  return result.filter((_, k) => varies(k)).map((each) => each.warning);
}
