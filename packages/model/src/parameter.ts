// What a call to `m.param` declares: its shape, its prior, and the values that it may take.

import { knownValues, tf } from "@carom/autodiff/trace";
import { checkKeys, show } from "@carom/core";
import type { AxisLabels } from "@carom/targets";
import { choleskyCorrelation } from "./constraints/correlation.ts";
import { interval } from "./constraints/interval.ts";
import { sumToZero } from "./constraints/sum-to-zero.ts";
import type { Transform } from "./constraints/transform.ts";
import { ordered, simplex } from "./constraints/vectors.ts";
import { type Distribution, priorLawOf } from "./distribution.ts";
import { boundTensors, intersect } from "./distributions/limited.ts";
import { checkShape } from "./draws/drawing.ts";
import { logMass } from "./draws/inversion.ts";
import { checkLabels, type Labels, labelledShape, readLabels } from "./labels.ts";
import type { Bounds, Law, Support } from "./law.ts";
import { broadcastShape, FINITE, refuse } from "./values.ts";

const CONSTRAINTS = [
  "ordered",
  "positiveOrdered",
  "simplex",
  "sumToZero",
  "choleskyCorrelation",
] as const;
export type Constraint = (typeof CONSTRAINTS)[number];

export interface ParamOptions extends Bounds {
  /** By default that of the labels, or else of the prior's arguments, or else a single number. */
  shape?: number[];
  labels?: Labels;
  /** By default, flat. Its support sets the bounds, and narrower ones do not renormalise it. */
  prior?: Distribution;
  /** All but "choleskyCorrelation" apply along the last axis. */
  constraint?: Constraint;
}

export interface Parameter {
  name: string;
  shape: number[];
  labels?: AxisLabels;
  prior?: Law;
  constraint?: Constraint;
  bounds: Support;
  transform: Transform;
  /** The log of the prior's mass within the user's own bounds, where there are any. */
  logKept?: tf.Tensor;
}

export function isOrdered({ constraint }: Parameter): boolean {
  return constraint === "ordered" || constraint === "positiveOrdered";
}

/** Whether a law is of one variable, and the same all along the last axis. */
export function areAlike({ valueRank, shape }: Law): boolean {
  return valueRank === 0 && (shape.at(-1) ?? 1) === 1;
}

/** Whether its prior or its bounds do. */
export function dependsOnParameters({ prior, shape, bounds }: Parameter): boolean {
  const parts = [prior?.logProb(tf.ones(shape)), bounds.lower, bounds.upper];
  return parts.some((part) => part && !knownValues(part));
}

function transformOf(
  shape: number[],
  bounds: Support,
  constraint: Constraint | undefined,
  label: string,
  prior?: Law,
): Transform {
  const given = [bounds.lower, bounds.upper].flatMap((bound) => bound ?? []);
  if (!constraint) {
    const grown = broadcastShape(shape, ...given.map((bound) => bound.shape));
    if (grown.join() !== shape.join())
      refuse(`${label}: its bounds have shape [${grown}], but it has shape [${shape}].`);
    return interval(shape, bounds);
  }
  if (constraint === "choleskyCorrelation") {
    if (shape.length === 2 && shape[0] === shape[1] && shape[0] > 0)
      return choleskyCorrelation(shape[0]);
    refuse(`${label}: a correlation matrix's factor needs a square shape, such as [3, 3].`);
  }
  if (!shape.at(-1))
    refuse(`${label}: the constraint ${show(constraint)} needs a shape, such as [3].`);
  if (constraint === "simplex") return simplex(shape);
  if (constraint === "sumToZero") {
    if (given.length > 0)
      refuse(`${label}: the constraint "sumToZero" takes no bounds, and no prior that has any.`);
    return sumToZero(shape, prior?.support.forest?.(shape[shape.length - 1]));
  }
  if (given.some((bound) => bound.size !== 1))
    refuse(`${label}: each bound of an ordered vector must be one number.`);
  const [lower, upper] = [bounds.lower, bounds.upper].map(
    (bound) => bound && tf.reshape(bound, []),
  );
  return ordered(shape, { lower, upper });
}

export function declareParameter(name: string, options: ParamOptions): Parameter {
  const label = `m.param(${show(name)})`;
  checkKeys(
    options,
    ["shape", "labels", "prior", "lower", "upper", "constraint"],
    label,
    "invalid-model",
  );
  const prior =
    options.prior === undefined ? undefined : priorLawOf(options.prior, `${label}: the prior`);
  if (prior?.discrete) {
    refuse(
      `${label}: a parameter must be continuous, and ${prior.name} is discrete. Sum it out, as dist.mixture does.`,
    );
  }
  const labels = readLabels(options.labels, label);
  const broadcast = prior?.shape ?? [];
  const shape = checkShape(
    options.shape ?? (labels ? labelledShape(labels, broadcast, label) : broadcast),
    label,
  );
  checkLabels(labels, shape, label);
  const support = prior?.support ?? {};
  const constraint = options.constraint ?? support.constraint;
  if (constraint !== undefined && !CONSTRAINTS.includes(constraint)) {
    refuse(
      `${label}: constraint must be one of ${CONSTRAINTS.map(show).join(", ")}, not ${show(constraint)}.`,
    );
  }
  if (support.constraint && constraint !== support.constraint) {
    refuse(`${label}: ${prior?.name} needs the constraint ${show(support.constraint)}.`);
  }

  const own = boundTensors(options, label, FINITE);
  const isBounded = !!(own.lower ?? own.upper);
  if (isBounded && (constraint === "simplex" || constraint === "choleskyCorrelation")) {
    refuse(`${label}: the constraint ${show(constraint)} takes no bounds.`);
  }
  if (prior?.spikes && (isBounded || constraint)) {
    refuse(
      `${label}: a parameter with a spike-and-slab prior takes no bounds and no constraint. Bound its slab, with dist.truncated.`,
    );
  }
  const asked =
    constraint === "positiveOrdered" ? intersect(own, { lower: tf.scalar(0) }, label) : own;
  const bounds = intersect(support, asked, label);
  const logKept =
    prior?.tails && (asked.lower ?? asked.upper) ? logMass(prior.tails, asked) : undefined;
  return {
    name,
    shape,
    labels,
    prior,
    constraint,
    bounds,
    transform: transformOf(shape, bounds, constraint, label, prior),
    logKept,
  };
}
