// Whether a run may subsample, as far as its settings and its graph can say.

import { operationCount } from "@carom/autodiff";
import { CaromError } from "@carom/core";
import { findRegression, Obstacle } from "@carom/subsample";
import type { TargetSpec } from "@carom/targets";
import { againstSubsampling, type Settings } from "../settings.ts";

/** With a gradient of fewer operations than this, a whole run of HMC takes under a second or so. */
const LEAST_OPERATIONS = 150_000;

export function cannotSubsample(reason: string): CaromError {
  return new CaromError(
    "invalid-option",
    `This model can't be subsampled: ${reason}. Leave out subsample: true (--subsample always) to sample with all the rows.`,
  );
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
    return subsample === true || isMostlyRows ? { ...lean, regression } : lean;
  } catch (thrown) {
    if (!(thrown instanceof Obstacle)) throw thrown;
    if (subsample === true) throw cannotSubsample(thrown.message);
    return lean;
  }
}
