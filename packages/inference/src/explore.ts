// Draws in the coordinates that a sampler sees, with their gradients, to study a posterior's shape.

import { builtInSamplers } from "@carom/samplers";
import { leanSpec, type Preconditioned, type TargetSpec } from "@carom/targets";
import { AUTO, samplerNamed } from "./names.ts";
import { Targets } from "./reparameterise/targets.ts";
import { resolveSettings } from "./settings.ts";
import { warmUp } from "./warmup/index.ts";
import { warmUpChain } from "./warmup/join.ts";
import { Journal } from "./warmup/journal.ts";
import { frameAt, type Warmup } from "./warmup/plan.ts";

export interface Exploration {
  /** The sampler that "auto" chose, and its evaluations for each effective draw. */
  sampler: string;
  evaluationsPerEss: number;
  /** What each coordinate stands for. */
  names: string[];
  /** Positions and gradients are in this frame, one chain after another. */
  frame: Preconditioned;
  positions: Float64Array[];
  gradients: Float64Array[];
}

export function explore(
  whole: TargetSpec,
  seed: number,
  chains: number,
  draws: number,
): Exploration {
  const spec = leanSpec(whole);
  const settings = resolveSettings({ seed, chains, reparameterise: "none" }, { name: AUTO });
  const targets = new Targets(spec, settings);
  const target = targets.model;
  const warmupOf = (chain: number): Warmup => ({ target, settings, journal: new Journal(), chain });
  const { plan: shared } = warmUp(warmupOf(1), targets, (name) =>
    samplerNamed(builtInSamplers, name),
  );
  const sampler = samplerNamed(builtInSamplers, shared.sampler);
  const frame = frameAt(target, shared.frame);
  const positions = Array.from({ length: chains }, (_, k) => {
    const { walker, plan } = warmUpChain(warmupOf(k + 1), sampler, shared);
    return Array.from({ length: draws }, () => {
      walker.advance(plan.spacing.time, plan.spacing.mostEffort / 100);
      return plan === shared ? walker.chain.position.slice() : frame.coordinatesOf(walker.locate());
    });
  }).flat();
  const gradients = positions.map((position) => {
    const gradient = new Float64Array(position.length);
    frame.gradient(position, gradient);
    return gradient;
  });
  const { effortPerEss: evaluationsPerEss } = shared.spacing;
  return {
    sampler: sampler.name,
    evaluationsPerEss,
    names: target.coordinateNames(),
    frame,
    positions,
    gradients,
  };
}
