// A sampler's bare process: no warm-up, no preconditioning, and every event kept.

import {
  type BoundsKind,
  type BoundsRequest,
  CaromError,
  checkKeys,
  finiteVector,
  Random,
  type Sampler,
  type SamplerOptions,
  show,
  type Work,
} from "@carom/core";
import { recordPath, type Skeleton } from "@carom/pdmp";
import { CompiledTarget, isTraceable, Preconditioned, SPEC, type Traceable } from "@carom/targets";
import { chooseBounds } from "./bounds.ts";
import { misledError } from "./checks/gradient.ts";
import { misledIn } from "./checks/index.ts";
import { createContainer, resolveSamplers } from "./container.ts";
import { Driver } from "./driver.ts";
import { samplerNamed } from "./names.ts";
import { asSampler } from "./plugins/declaration.ts";
import { resolveSettings } from "./settings.ts";
import { isUsable, whyUnusable } from "./warmup/start.ts";

export interface TrajectoryOptions {
  target: Traceable & { kind: "target" };
  /** "zigzag", the default, "bps", "forward", or a plugin whose path is straight between events. */
  sampler?: string | Sampler;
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
  const { sampler: asked = "zigzag", ...rest } = given;
  if (asked === "auto") refuse('name a sampler, since "auto" chooses only for sample.');
  const sampler =
    typeof asked === "string"
      ? samplerNamed(resolveSamplers(createContainer()), asked)
      : asSampler(asked, "trajectory: sampler", "trajectory");
  const { seed, bounds, options } = resolveSettings(rest, sampler);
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

  const start = (stream: string, bounds: BoundsRequest): Driver => {
    const random = new Random(seed, stream);
    return new Driver(sampler, {
      target,
      position: position.slice(),
      velocity: velocity?.slice(),
      random,
      options,
      bounds,
    });
  };
  const driver = start(
    "trajectory",
    chooseBounds(target, bounds, (tried) => start("bounds", tried)).bounds,
  );
  const { chain, work } = driver;
  if (!chain.velocity)
    refuse(`${show(sampler.name)} does not move in continuous time, so it has no trajectory.`);
  if (chain.curved)
    refuse(`${show(sampler.name)} moves on curves, and a trajectory holds only straight lines.`);
  const misled = misledIn(target, new Preconditioned(target, position), new Random(seed, "checks"));
  if (misled.length > 0) throw misledError(misled, sampler.name);
  const guarded = {
    position: chain.position,
    velocity: chain.velocity,
    step: driver.step.bind(driver),
  };
  const skeleton = recordPath(guarded, work, given.time);
  driver.checkPosition();
  return { ...skeleton, seed, cost: { ...work, bounds: chain.bounds ?? "none" } };
}
