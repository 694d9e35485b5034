// Runs one of the product's samplers as the paper does: with no warm-up and no preconditioning.

import { CaromError, dot, Random, type SamplerOptions, show, type Work } from "@carom/core";
import { Driver } from "@carom/inference/driver";
import { builtInSamplers } from "@carom/samplers";
import { CompiledTarget, type TargetSpec } from "@carom/targets";

export interface Motion {
  spec: TargetSpec;
  sampler: string;
  options: SamplerOptions;
  seed: number;
  /** The name of its random stream. */
  stream: string;
  position: Float64Array;
  velocity?: Float64Array;
  /** Its dot product with a position is y₁. */
  slowAxis: Float64Array;
}

export function begin({
  spec,
  sampler: name,
  options,
  seed,
  stream,
  position,
  velocity,
}: Motion): Driver {
  const sampler = builtInSamplers.find((each) => each.name === name);
  if (!sampler) throw new CaromError("invalid-option", `There is no sampler ${show(name)}.`);
  return new Driver(sampler, {
    target: new CompiledTarget(spec),
    position: position.slice(),
    velocity: velocity?.slice(),
    random: new Random(seed, stream),
    options,
    bounds: "auto",
  });
}

export interface Grid {
  /** A row for the start, and one after each step of time. */
  positions: Float64Array;
  velocities: Float64Array;
  work: Work;
}

export function grid(task: Motion & { spacing: number; count: number }): Grid {
  const driver = begin(task);
  const { position, velocity = [] } = driver.chain;
  const d = position.length;
  const [positions, velocities] = [0, 1].map(() => new Float64Array((task.count + 1) * d));
  for (let n = 0; n <= task.count; n++) {
    if (n > 0) driver.advance(task.spacing, Infinity);
    positions.set(position, n * d);
    velocities.set(velocity, n * d);
  }
  return { positions, velocities, work: driver.work };
}

/** For each length, the share of `count` straight flights in which y₁ moves further than that. */
export function flights(task: Motion & { count: number; lengths: number[] }): number[] {
  const { count, lengths, slowAxis } = task;
  const driver = begin(task);
  const beyond = lengths.map(() => 0);
  let last = dot(slowAxis, driver.chain.position);
  for (let n = 0; n < count; n++) {
    driver.step(Infinity);
    const y = dot(slowAxis, driver.chain.position);
    for (let k = 0; k < lengths.length && Math.abs(y - last) > lengths[k]; k++) beyond[k]++;
    last = y;
  }
  return beyond.map((each) => each / count);
}
