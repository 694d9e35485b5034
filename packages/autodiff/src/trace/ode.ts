// The solution of an ordinary differential equation, whose right-hand side is traced once.

import { checkKeys, show } from "@carom/core";
import { closeOver } from "../loop/build.ts";
import { addOde } from "../loop/dormand-prince.ts";
import { countingFaults, describeFaults, type SolverFaults } from "../special/faults.ts";
import { knownValues, recorded, uncounted } from "./known.ts";
import { checkTensorSize } from "./limits.ts";
import { checkCall, type Numeric, refuse, tensorOf } from "./loop-arguments.ts";
import type { tf } from "./tfjs.ts";

export interface OdeOptions {
  /** The time at which the state is `initial`. By default 0. */
  start?: Numeric;
  /** Each step's error is held below the sum of these, in each element. Both are 1e-6 by default. */
  relativeTolerance?: number;
  absoluteTolerance?: number;
  /** The most steps in one solve, besides one for each of the times. By default 10,000. */
  maxSteps?: number;
}

const DEFAULTS = { relativeTolerance: 1e-6, absoluteTolerance: 1e-6, maxSteps: 10_000 };
/** Below this, rounding is as large as the error that is asked for. */
const LEAST_TOLERANCE = 1e-14;

function limitsOf(options: OdeOptions): typeof DEFAULTS {
  checkKeys(options, ["start", ...Object.keys(DEFAULTS)], "ode", "invalid-model");
  const {
    relativeTolerance = DEFAULTS.relativeTolerance,
    absoluteTolerance = DEFAULTS.absoluteTolerance,
    maxSteps = DEFAULTS.maxSteps,
  } = options;
  if (
    !(
      Number.isFinite(relativeTolerance) &&
      relativeTolerance >= LEAST_TOLERANCE &&
      relativeTolerance < 1
    )
  )
    refuse(
      `ode: relativeTolerance must be from ${LEAST_TOLERANCE} to below 1, not ${show(relativeTolerance)}.`,
    );
  if (!(Number.isFinite(absoluteTolerance) && absoluteTolerance > 0))
    refuse(`ode: absoluteTolerance must be a positive number, not ${show(absoluteTolerance)}.`);
  if (!(Number.isSafeInteger(maxSteps) && maxSteps > 0))
    refuse(`ode: maxSteps must be a positive whole number, not ${show(maxSteps)}.`);
  return { relativeTolerance, absoluteTolerance, maxSteps };
}

function vectorOf(given: Numeric, label: string): tf.Tensor {
  const vector = tensorOf(given, `ode: ${label}`);
  if (vector.rank !== 1 || vector.size === 0)
    refuse(
      `ode: ${label} must be a vector with at least one element, not of shape [${vector.shape}].`,
    );
  return vector;
}

function checkTimes(times: tf.Tensor, start: tf.Tensor): void {
  if (start.size !== 1) refuse(`ode: start must be one number, not of shape [${start.shape}].`);
  const values = knownValues(times) ?? [];
  for (
    let i = 0, last = knownValues(start)?.[0] ?? -Infinity;
    i < values.length;
    last = values[i++]
  ) {
    if (Number.isFinite(values[i]) && values[i] >= last) continue;
    refuse(
      `ode: the times must be finite and in order from the start, but times[${i}] is ${values[i]}, and ${i > 0 ? `times[${i - 1}]` : "the start"} is ${last}.`,
    );
  }
}

/** Solves dy/dt = slope(t, y), where y is a vector. The result has a row for each of the times. */
export function ode(
  slope: (time: tf.Tensor, y: tf.Tensor) => Numeric,
  initial: Numeric,
  times: Numeric,
  options: OdeOptions = {},
): tf.Tensor {
  checkCall("ode", slope);
  const limits = limitsOf(options);
  return recorded((recorder) => {
    const { builder } = recorder;
    const given = [
      vectorOf(initial, "the initial state"),
      vectorOf(times, "times"),
      tensorOf(options.start ?? 0, "ode: start"),
    ];
    checkTimes(given[1], given[2]);
    const [n, count] = [given[0].size, given[1].size];
    checkTensorSize([limits.maxSteps + count, 2 * n]);
    const [first, all, start] = given.map(recorder.nodeOf, recorder);

    const slots = [builder.placeholder(1), builder.placeholder(n)];
    // A jump in the slope at a fixed time is no jump in the solution.
    builder.origins.set(slots[0], []);
    const [time, y] = [[], [n]].map((shape, k) =>
      recorder.tensorOf({ id: slots[k], shape, dtype: "float32" }),
    );
    const rate = tensorOf(slope(time, y), "ode: what the function returns");
    if (rate.size !== n || rate.rank > 1)
      refuse(
        `ode: the function must return a slope of the state's shape [${n}], not [${rate.shape}].`,
      );
    const step = recorder.nodeOf(rate);
    builder.origins.set(slots[1], [first, step]);

    const { graph, taken } = closeOver(builder, slots, [], [step]);
    const problem = {
      slope: graph,
      parameters: taken,
      initial: first,
      start,
      times: all,
      ...limits,
    };
    const faults: SolverFaults = {};
    const id = countingFaults(faults, () =>
      uncounted({ jumps: false }, () => addOde(builder, problem)),
    );
    if (!builder.isConstant(id)) builder.origins.set(id, [step]);
    else if (Number.isNaN(builder.values(id)[0])) refuse(`ode: ${describeFaults(faults)}.`);
    return [recorder.tensorOf({ id, shape: [count, n], dtype: "float32" })];
  })[0];
}
