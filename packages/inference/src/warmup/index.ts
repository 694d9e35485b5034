// The warm-up that all chains share, stage by stage. It depends only on the inputs and the seed.

import type { Sampler, SamplerOptions } from "@carom/core";
import { boundsWarnings, roughBounds } from "../bounds.ts";
import { checkProper } from "../checks/improper.ts";
import { checkSuits, inspect } from "../checks/index.ts";
import { AUTO } from "../names.ts";
import { fitMap } from "../reparameterise/fit.ts";
import { refineMap } from "../reparameterise/refine.ts";
import { smoothed } from "../reparameterise/smoothed.ts";
import type { Targets } from "../reparameterise/targets.ts";
import { samplerOptions } from "../settings.ts";
import { warmUpSticky } from "../spikes/index.ts";
import { chooseSampler } from "./auto.ts";
import type { Choice } from "./choice.ts";
import { adaptMetric, shapeFor } from "./metric.ts";
import { findMainMode, findMode } from "./mode.ts";
import { type Coordinates, coordinatesOf, frameAt, type Plan, stage, type Warmup } from "./plan.ts";
import { findStarts } from "./start.ts";
import { boundsFor, planOf, tune } from "./tune.ts";

export interface Chosen {
  plan: Plan;
  choice?: Choice;
}

/** The Laplace approximation. `first` takes the place of the chain's first start. */
export function searchMode(warmup: Warmup, first?: Float64Array): Coordinates {
  const { target, settings, chain } = warmup;
  function* starts(): Generator<Float64Array> {
    const found = findStarts(target, settings.seed, chain);
    if (first) yield first;
    if (first) found.next();
    yield* found;
  }
  const mode = stage(warmup, "mode", (random) => {
    const [start] = starts();
    const shape = shapeFor(target, settings.precondition);
    const search = target.hasLoop ? findMainMode : findMode;
    return coordinatesOf(search(smoothed(target, start), starts(), shape, random));
  });
  checkProper(target, frameAt(target, mode));
  return mode;
}

/** For a sampler that is already decided. */
export function planFor(
  warmup: Warmup,
  mode: Coordinates,
  sampler: Sampler,
  options: SamplerOptions,
  isMisled: boolean,
): Plan {
  const candidate = {
    sampler,
    options,
    bounds: roughBounds(warmup.target, warmup.settings.bounds),
  };
  const metric = adaptMetric(warmup, mode, candidate, isMisled);
  const { bounds } = boundsFor(warmup, metric, candidate);
  return planOf(warmup, metric, candidate, bounds, tune(warmup, metric, { ...candidate, bounds }));
}

/** Why "auto" takes Forward event-chain with no pilot, if it does. */
function reasonForEvents({ target, settings }: Warmup): string | undefined {
  if (settings.bounds !== "auto")
    return "Bounds were asked for, and only a continuous-time sampler uses them.";
  return target.elliptical && "The target has a closed form, so exact event times are cheap.";
}

export function warmUp(given: Warmup, targets: Targets, named: (name: string) => Sampler): Chosen {
  const { settings } = given;
  if (given.target.spec.spikes) return warmUpSticky(given, named);
  const fitted = stage(given, "map", (random) => fitMap(targets, settings, random));
  const searched = { ...given, target: targets.under(fitted.map) };
  const mode = searchMode(searched, fitted.start);
  const findings = stage(searched, "checks", (random) =>
    inspect(searched.target, frameAt(searched.target, mode), random),
  );
  const map = stage(searched, "final map", (random) =>
    refineMap(searched.target, settings, mode, random),
  );
  const warmup = { ...given, target: targets.under(map) };

  const { misled } = findings;
  const warnings = [...findings.warnings, ...boundsWarnings(warmup.target, settings.bounds)];
  const finish = (plan: Plan): Plan => ({
    ...plan,
    map,
    warnings,
    ...(misled.length > 0 && { misled }),
  });
  const reason = settings.sampler === AUTO ? reasonForEvents(warmup) : undefined;
  if (settings.sampler === AUTO && !reason) {
    const { plan, choice } = chooseSampler(warmup, mode, findings, named);
    return { plan: finish(plan), choice };
  }
  const sampler = named(reason ? "forward" : settings.sampler);
  const options = samplerOptions(sampler, settings.options);
  checkSuits(
    { sampler, options, bounds: "estimated" },
    frameAt(warmup.target, mode),
    warmup.target.spec,
    findings,
  );
  const plan = finish(planFor(warmup, mode, sampler, options, misled.length > 0));
  return reason ? { plan, choice: { reason, pilots: [] } } : { plan };
}
