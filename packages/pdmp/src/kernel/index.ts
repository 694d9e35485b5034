// Draws from Zig-Zag or BPS on a Gaussian with no JavaScript between events. The chain's state is
// lent to the kernel and taken back, so steps and checkpoints go on as if it had never left.

import { type Drawn, type DrawOrder, Random } from "@carom/core";
import type { Particle } from "../clock.ts";
import type { EllipticalClock } from "../elliptical-clock.ts";
import { bouncing, flipping, follows } from "../standard.ts";
import { Loop } from "./loop.ts";
import { bounces, flips } from "./motions.ts";

/** A thread keeps only the latest, since each has a memory of its own. */
let latest: { key: string; loop?: Loop; hessian?: Float64Array } | undefined;

function loopFor({ dynamics, position }: Particle, clock: EllipticalClock): Loop | undefined {
  const d = position.length;
  const isFlipping = follows(dynamics, flipping) && dynamics.channels === d;
  if (!isFlipping && !follows(dynamics, bouncing)) return undefined;
  const hessian = (!isFlipping && clock.diagonal) || clock.hessian;
  const key = [isFlipping, d, hessian.length].join();
  if (latest?.key !== key) {
    latest = { key };
    try {
      latest.loop = new Loop(d, hessian.length, isFlipping ? flips : bounces);
    } catch {
      // There is no WebAssembly, no SIMD or no room.
    }
  }
  if (latest.hessian !== hessian) latest.loop?.hessian.set(hessian);
  latest.hessian = hessian;
  return latest.loop;
}

export function drawExactly(
  particle: Particle,
  clock: EllipticalClock,
  refresh: { rate: number; wait: number },
  { spacing, mostEffort, positions }: DrawOrder,
): Drawn | undefined {
  const { position, velocity, random, work } = particle;
  const loop = clock.bounds === "exact" && loopFor(particle, clock);
  if (!loop || !(random instanceof Random)) return undefined;
  const { cells, vectors } = loop;
  const { state } = clock;
  const d = position.length;

  random.store(loop.random.words);
  vectors.position.set(position);
  vectors.velocity.set(velocity);
  cells.wait.value = state.wait;
  cells.channel.value = state.channel;
  cells.refreshWait.value = refresh.wait;
  cells.refreshRate.value = refresh.rate;
  cells.spacing.value = cells.left.value = spacing;
  cells.mostSteps.value = cells.patience.value = mostEffort;
  cells.steps.value = cells.events.value = 0;

  let filled = 0;
  while (filled < positions.length && cells.patience.value > 0) {
    if (cells.wait.value < 0 && state.untilReset === 0) clock.reset();
    vectors.gradient.set(state.gradient);
    vectors.drift.set(state.drift);
    cells.untilReset.value = state.untilReset;
    const made = d * loop.run(Math.min(loop.positions.length, positions.length - filled) / d);
    positions.set(loop.positions.subarray(0, made), filled);
    filled += made;
    position.set(vectors.position);
    velocity.set(vectors.velocity);
    state.gradient.set(vectors.gradient);
    state.drift.set(vectors.drift);
    state.untilReset = cells.untilReset.value;
  }

  random.load(loop.random.words);
  state.wait = cells.wait.value;
  state.channel = cells.channel.value;
  refresh.wait = cells.refreshWait.value;
  work.events += cells.events.value;
  return { draws: filled / d, steps: cells.steps.value };
}
