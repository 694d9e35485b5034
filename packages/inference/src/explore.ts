// Draws in the model's whitened coordinates, with their gradients, to study a posterior's shape.

import { CaromError, transpose } from "@carom/core";
import { builtInSamplers } from "@carom/samplers";
import {
  type CompiledTarget,
  joinRows,
  leanSpec,
  type Preconditioned,
  type TargetSpec,
} from "@carom/targets";
import { AUTO, samplerNamed } from "./names.ts";
import { Targets } from "./reparameterise/targets.ts";
import { resolveSettings } from "./settings.ts";
import { warmUp } from "./warmup/index.ts";
import { warmUpChain } from "./warmup/join.ts";
import { Journal } from "./warmup/journal.ts";
import { frameAt } from "./warmup/plan.ts";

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

/** The model's own coordinates, whitened by the secants of a map about the origin of its frame. */
function linearised(
  model: CompiledTarget,
  mapped: CompiledTarget,
  frame: Preconditioned,
): Preconditioned {
  const origin = new Float64Array(model.dimension);
  const pointAt = (z: Float64Array): Float64Array => mapped.toModel(frame.locate(z));
  const columns = Array.from(origin, (_, j) => {
    const [low, high] = [-0.5, 0.5].map((step) => pointAt(origin.with(j, step)));
    return high.map((entry, i) => entry - low[i]);
  });
  const entries = transpose(joinRows(columns), origin.length);
  return frameAt(model, { centre: pointAt(origin), factors: [{ kind: "dense", entries }] });
}

export function explore(
  whole: TargetSpec,
  seed: number,
  chains: number,
  draws: number,
): Exploration {
  if (whole.spikes) {
    throw new CaromError(
      "invalid-model",
      "There is no advice for a model with a spike-and-slab prior, since the theory needs a continuous density. " +
        "Sample it with the defaults, or put the slab in place of that prior to see the posterior's geometry.",
    );
  }
  const spec = leanSpec(whole);
  const settings = resolveSettings({ seed, chains }, { name: AUTO });
  const targets = new Targets(spec, settings);
  const { model } = targets;
  const { plan: shared } = warmUp(
    { target: model, settings, journal: new Journal(), chain: 1 },
    targets,
    (name) => samplerNamed(builtInSamplers, name),
  );
  const target = targets.under(shared.map);
  const sampler = samplerNamed(builtInSamplers, shared.sampler);
  const whitened = frameAt(target, shared.frame);
  const frame = shared.map ? linearised(model, target, whitened) : whitened;
  const positions = Array.from({ length: chains }, (_, k) => {
    const warmup = { target, settings, journal: new Journal(), chain: k + 1 };
    const { walker, plan } = warmUpChain(warmup, sampler, shared);
    return Array.from({ length: draws }, () => {
      walker.advance(plan.spacing.time, plan.spacing.mostEffort / 100);
      return plan === shared && !shared.map
        ? walker.chain.position.slice()
        : frame.coordinatesOf(target.toModel(walker.locate()));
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
