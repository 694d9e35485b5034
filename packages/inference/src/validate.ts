// Checks a job, a plan or an order that has come from another machine.

import { CaromError, MOST_STORED } from "@carom/core";
import { isRegression } from "@carom/subsample";
import {
  type Factor,
  factorFault,
  isReparameterisation,
  isSpiked,
  isVector,
  numbersHeld,
  validateSpec,
} from "@carom/targets";
import type { Job, Order } from "./executor.ts";
import { resolveSettings } from "./settings.ts";
import { type Coordinates, knobsOf, type Plan } from "./warmup/plan.ts";

function check(sound: boolean, what: string): void {
  if (!sound) throw new CaromError("invalid-option", `${what} is malformed.`);
}

function isCount(value: number, least: number): boolean {
  return Number.isSafeInteger(value) && value >= least;
}

function areFactors(factors: readonly Factor[], d: number): boolean {
  return Array.isArray(factors) && factors.every((factor) => !factorFault(factor, d));
}

function areCoordinates(coordinates: Coordinates, d: number): boolean {
  return (
    isVector(coordinates?.centre, d) &&
    areFactors(coordinates.factors, d) &&
    (coordinates.spiked === undefined || isSpiked(coordinates.spiked, coordinates.factors, d))
  );
}

export function validateTarget(spec: Job["spec"]): void {
  validateSpec(spec);
  check(!spec.regression || isRegression(spec.regression, spec), "The regression");
  if (numbersHeld(spec) <= MOST_STORED) return;
  const limit = MOST_STORED.toLocaleString("en");
  throw new CaromError("too-large", `The graph holds over ${limit} numbers.`);
}

export function validateJob(job: Job): void {
  const { spec, settings, saves, density = 1 } = job ?? {};
  validateTarget(spec);
  check(saves === true && density >= 1 && isCount(settings?.seed, 0), "The job");
  resolveSettings({ ...settings, options: {} }, { name: settings.sampler });
}

export function validatePlan(plan: Plan, d: number): void {
  const { sampler, bounds, frame, guide = frame, anchor, spacing, runaways, map } = plan ?? {};
  check(
    typeof sampler === "string" &&
      ["auto", "certified", "estimated"].includes(bounds) &&
      [frame, guide].every((each) => areCoordinates(each, d)) &&
      isVector(anchor, d) &&
      [spacing?.time, spacing?.mostEffort].every((value) => Number.isFinite(value) && value > 0) &&
      Object.values(knobsOf(plan)).every(Number.isFinite) &&
      (map === undefined || (isReparameterisation(map, d) && numbersHeld(map) <= MOST_STORED)) &&
      Array.isArray(runaways),
    "The plan",
  );
}

export function validateOrder(order: Order, d: number): void {
  const { id, count, from } = order ?? {};
  check(isCount(id, 1) && isCount(count, 1) && isCount(from?.kept, 0), "The order");
  const { state, facts, stages = [] } = from;
  check(Array.isArray(stages) && from.kept > 0 === (!!state && !!facts), "The checkpoint");
  if (!state) return;
  const { plan, anchor, centre, snapshot } = state;
  if (plan !== undefined) validatePlan(plan, d);
  check(
    [anchor, centre, snapshot?.position].every((each) => isVector(each, d)) &&
      Object.values(snapshot).every((each) => each instanceof Float64Array),
    "The checkpoint",
  );
}
