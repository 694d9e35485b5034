// The density that a sticky chain sees, against the whole graph's and against differences.

import { pack, Random, unpack } from "@carom/core";
import { builtInSamplers } from "@carom/samplers";
import { CompiledTarget, leanSpec, SPEC } from "@carom/targets";
import { expect, test } from "vitest";
import { tf } from "../../../autodiff/src/trace/index.ts";
import { defineModel, dist } from "../../../model/src/index.ts";
import { Host } from "../host.ts";
import { resolveSettings } from "../settings.ts";
import { validateJob, validatePlan } from "../validate.ts";
import { frameAt } from "../warmup/plan.ts";

const P = 40;
const random = new Random(1, "frame");
const normals = (length) => Array.from({ length }, () => random.normal());
const x = Array.from({ length: 30 }, () => normals(P).map((value) => value + 3));
const y = x.map((row) => 2 * row[0] + random.normal());
const scales = normals(P).map(Math.exp);

const MODELS = {
  "a centred slab, with a scale for each element"(m) {
    const tau = m.param("tau", { prior: dist.exponential(1) });
    const slab = dist.studentT(4, 0, tf.mul(tau, scales));
    const b = m.param("b", { prior: dist.spikeAndSlab(0.02, slab) });
    m.observe(dist.normal(tf.add(m.param("a"), tf.dot(x, b)), 1), y);
  },
  "a non-centred slab, and a logistic likelihood"(m) {
    const tau = m.param("tau", { prior: dist.logNormal(0, 0.5) });
    const w = m.param("w", { prior: dist.beta(1, 50) });
    const z = m.param("z", { shape: [P], prior: dist.spikeAndSlab(w, dist.normal(0, 1)) });
    const predictor = tf.add(m.param("a", { prior: dist.normal(0, 9) }), tf.dot(x, tf.mul(tau, z)));
    m.observe(
      dist.bernoulliLogit(predictor),
      y.map((value) => +(value > 6)),
    );
  },
};

test.each(Object.keys(MODELS))("%s", (name) => {
  const spec = leanSpec(defineModel(MODELS[name])[SPEC]({}));
  const job = { spec, settings: resolveSettings({ seed: 1 }, { name: "auto" }), saves: true };
  const { plan } = new Host(job, builtInSamplers).warmUp([], () => {});
  const d = spec.graph.inputSize;
  validateJob(unpack(pack(job)));
  validatePlan(unpack(pack(plan)), d);
  const spiked = { ...plan.frame.spiked, moves: { ...plan.frame.spiked.moves, interval: 0 } };
  expect(() => validatePlan({ ...plan, frame: { ...plan.frame, spiked } }, d)).toThrow("malformed");
  expect(spiked.funnels).toHaveLength(P);

  const target = CompiledTarget.of(spec);
  const frame = frameAt(target, plan.frame);
  // These take the programs with 8 and 16 slots, and the whole graph.
  for (const share of [0, 0.1, 0.3, 0.1, 1]) {
    const z = Float64Array.from(normals(d));
    for (const i of spec.spikes) if (random.uniform() >= share) z[i] = 0;
    const moving = frame.movingAt(z);
    const point = frame.locate(z).slice();
    expect(frame.density.evaluate(point, moving)).toBeCloseTo(target.logDensity(point), 8);
    for (const [i, value] of frame.coordinatesOf(point).entries())
      expect(value).toBeCloseTo(z[i], 8);
    const gradient = new Float64Array(d);
    frame.pointMasses.gradient(z, moving, gradient);
    for (const i of moving.order.subarray(0, moving.count)) {
      const [low, high] = [-1e-5, 1e-5].map((step) =>
        frame.pointMasses.logDensity(z.with(i, z[i] + step), moving),
      );
      expect(gradient[i]).toBeCloseTo((high - low) / 2e-5, 4);
    }
  }
});
