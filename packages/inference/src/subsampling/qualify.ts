// Whether a run may subsample, as far as its settings and its graph can say.

import { interpret, operationCount, prune } from "@carom/autodiff";
import { CaromError } from "@carom/core";
import { findRegression, Obstacle } from "@carom/subsample";
import type { Regression, TargetSpec } from "@carom/targets";
import { againstSubsampling, type Settings } from "../settings.ts";

/** With a gradient of fewer operations than this, a whole run of HMC takes under a second or so. */
const LEAST_OPERATIONS = 150_000;

export function cannotSubsample(reason: string): CaromError {
  return new CaromError(
    "invalid-option",
    `This model can't be subsampled: ${reason}. Leave out subsample: true (--subsample always) to sample with all the rows.`,
  );
}

/** Whether the prior of any group's effect depends on another parameter. The mode of such a model may be in a funnel's neck. */
function isMultilevel({ predictors, weights, constants, rest }: Regression): boolean {
  const d = rest.inputSize;
  const ends = [...predictors.map(({ coefficient }) => coefficient), constants.length];
  const isEffect = new Array<boolean>(d).fill(false);
  for (const [k, { groups }] of predictors.entries())
    for (let at = ends[k] * d; groups && at < ends[k + 1] * d; at++)
      if (weights[at] !== 0) isEffect[at % d] = true;
  const prior = prune(rest, [rest.outputs[1]]);
  const [one, other] = [0.3, 0.7].map(
    (value) =>
      interpret(
        prior,
        Float64Array.from(isEffect, (is, i) => (is ? Math.sin(i + 1) : value)),
      )[0],
  );
  return isEffect.some((is, i) => is && one[i] !== other[i]);
}

/** The lean spec, with the whole one's regression if warm-up is to consider it. */
export function withRegression(
  lean: TargetSpec,
  whole: TargetSpec,
  settings: Settings,
): TargetSpec {
  const { subsample } = settings;
  if (subsample === false || againstSubsampling(settings)) return lean;
  if (subsample === "auto" && operationCount(lean.graph) < LEAST_OPERATIONS) return lean;
  try {
    const regression = findRegression(whole);
    // A prior or another likelihood that is evaluated at every event must be a small part of the whole.
    const isMostlyRows = 100 * operationCount(regression.rest) < operationCount(lean.graph);
    return subsample === true || (isMostlyRows && !isMultilevel(regression))
      ? { ...lean, regression }
      : lean;
  } catch (thrown) {
    if (!(thrown instanceof Obstacle)) throw thrown;
    if (subsample === true) throw cannotSubsample(thrown.message);
    return lean;
  }
}
