// Fits a tiny hierarchy and throws the draws away. A thread that would otherwise wait for the model does
// this, so that V8 has compiled warm-up's JavaScript by the time that it is needed.

import { GraphBuilder, type NodeId, pullBack } from "@carom/autodiff";
import type { Sampler } from "@carom/core";
import type { TargetSpec } from "@carom/targets";
import { Host } from "../host.ts";
import { AUTO } from "../names.ts";
import { resolveSettings } from "../settings.ts";

const OUTCOMES = Float64Array.of(-3, 0, 2);

/** The outcomes are N(u, 1), with u ~ N(0, τ) and log τ ~ N(0, 1). */
function hierarchy(): TargetSpec {
  const builder = new GraphBuilder();
  const groups = OUTCOMES.length;
  const [logScale, effects] = [builder.input(0, 1), builder.input(1, groups)];
  const squares = (value: NodeId): NodeId =>
    builder.map("mul", builder.scalar(-0.5), builder.sum(builder.map("mul", value, value)));
  const logDensity = builder.addAll([
    squares(logScale),
    squares(builder.map("div", effects, builder.map("exp", logScale))),
    builder.map("mul", builder.scalar(-groups), logScale),
    squares(builder.map("sub", effects, builder.constant(OUTCOMES))),
  ]);
  const inputs = [logScale, effects];
  const adjoints = pullBack(builder, new Map([[logDensity, builder.scalar(1)]]), inputs);
  const gradient = builder.concat(inputs.map((id) => adjoints.get(id) as NodeId));
  return {
    graph: builder.finish(1 + groups, [logDensity, gradient, builder.concat(inputs)]),
    variables: [{ name: "x", shape: [1 + groups], coordinates: 1 + groups }],
    terms: [],
    hasSteps: false,
    warnings: [],
  };
}

export function rehearse(samplers: readonly Sampler[]): void {
  const settings = resolveSettings({ seed: 1 }, { name: AUTO });
  const host = new Host({ spec: hierarchy(), settings, saves: false }, samplers);
  host.warmUp([], () => {});
  host.fill({ id: 2, count: 100, from: { kept: 0 } }, Infinity, () => {});
}
