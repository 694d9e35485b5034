// A sampler's bare process: no warm-up, no preconditioning, and every event kept.

import {
  type BoundsKind,
  type BoundsRequest,
  CaromError,
  checkKeys,
  counted,
  finiteVector,
  noWork,
  Random,
  type SamplerOptions,
  show,
  type Work,
} from "@carom/core";
import { recordPath, type Skeleton } from "@carom/pdmp";
import { CompiledTarget, isTraceable, SPEC, type Traceable } from "@carom/targets";
import { createContainer, resolveSampler } from "./container.ts";
import { resolveSettings } from "./settings.ts";
import { isUsable, whyUnusable } from "./warmup/start.ts";

export interface TrajectoryOptions {
  target: Traceable & { kind: "target" };
  /** "zigzag", the default, or "bps". */
  sampler?: string;
  /** How long the process runs. */
  time: number;
  seed?: number;
  /** By default the target's mean, or the origin for one made by `defineTarget`. */
  position?: ArrayLike<number>;
  /** By default, a draw from the sampler's own law. */
  velocity?: ArrayLike<number>;
  bounds?: BoundsRequest;
  options?: SamplerOptions;
}

export interface Trajectory extends Skeleton {
  seed: number;
  cost: Work & { bounds: BoundsKind };
}

const KEYS = ["target", "sampler", "time", "seed", "position", "velocity", "bounds", "options"];

function refuse(message: string): never {
  throw new CaromError("invalid-option", `trajectory: ${message}`);
}

export function trajectory(given: TrajectoryOptions): Trajectory {
  checkKeys(given, KEYS, "trajectory", "invalid-option");
  const sampler = resolveSampler(createContainer(), given.sampler);
  const { seed, bounds, options } = resolveSettings(given, sampler);
  if (!Number.isFinite(given.time) || given.time <= 0) {
    refuse(`time must be a positive, finite number, not ${show(given.time)}.`);
  }
  if (!isTraceable(given.target) || given.target.kind !== "target") {
    refuse("target must come from gaussian, studentT, anisotropic or defineTarget.");
  }

  const spec = given.target[SPEC]();
  const target = new CompiledTarget(spec);
  const vector = (value: unknown, name: string): Float64Array =>
    finiteVector(value, `trajectory: ${name}`, "invalid-option", target.dimension);
  const position = vector(
    given.position ?? spec.centre ?? new Float64Array(target.dimension),
    "position",
  );
  const velocity = given.velocity === undefined ? undefined : vector(given.velocity, "velocity");
  if (!isUsable(target, position)) {
    refuse(`the process can't start at this position, where ${whyUnusable(target, position)}.`);
  }

  const work = noWork();
  const random = new Random(seed, "trajectory");
  const chain = sampler.start({
    target: counted(target, work),
    position,
    velocity,
    random,
    options,
    bounds,
    work,
  });
  if (!chain.velocity)
    refuse(`${show(sampler.name)} does not move in continuous time, so it has no trajectory.`);
  const skeleton = recordPath(chain, chain.velocity, work, given.time);
  return { ...skeleton, seed, cost: { ...work, bounds: chain.bounds } };
}
