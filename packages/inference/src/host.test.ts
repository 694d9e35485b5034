// Warm-up and chains go on from any checkpoint exactly as they would have.

import { pack, unpack } from "@carom/core";
import { builtInSamplers } from "@carom/samplers";
import { leanSpec, SPEC } from "@carom/targets";
import { anisotropic, defineTarget } from "@carom/targets/define";
import { afterEach, expect, test, vi } from "vitest";
import { tf } from "../../autodiff/src/trace/index.ts";
import { Host } from "./host.ts";
import { resolveSettings } from "./settings.ts";
import { validateJob, validateOrder, validatePlan } from "./validate.ts";

const well = (x, at) => tf.mul(-0.5, tf.sum(tf.square(tf.sub(x, at))));
const targets = {
  skewed: defineTarget({
    dimension: 2,
    logDensity: (x) => tf.sub(tf.add(well(x, 0), tf.sum(x)), tf.exp(tf.sum(x))),
  }),
  // Its chains find different modes, and so some make plans of their own.
  bimodal: defineTarget({
    dimension: 2,
    logDensity: (x) => tf.logSumExp(tf.stack([well(x, 6), well(x, -6)])),
  }),
  // It is sampled through a map.
  funnel: defineTarget({
    dimension: 2,
    logDensity(point) {
      const [v, x] = tf.unstack(point);
      return well(v, 0)
        .add(well(x.mul(v.exp()), 0))
        .add(v);
    },
  }),
  gaussian: anisotropic({ epsilon: 0.01, theta: 0.5 }),
  student: anisotropic({ epsilon: 0.01, theta: 0.5, df: 4 }),
};
const stored = (data) => unpack(pack(data));
afterEach(() => vi.restoreAllMocks());

test.each([
  ...["auto", ...builtInSamplers.map(({ name }) => name)].map((name) => [name, "skewed", {}]),
  ["zigzag", "skewed", { bounds: "certified", precondition: "diagonal" }],
  ["bps", "skewed", { bounds: "estimated", precondition: "low-rank" }],
  ["forward", "bimodal", {}],
  ["auto", "funnel", {}],
  ["zigzag", "funnel", {}],
  ["zigzag", "gaussian", { precondition: "none" }],
  ["bps", "student", {}],
])("%s on the %s target, with %o", (name, target, options) => {
  // Each stage seems slow enough to be worth saving.
  let clock = 0;
  vi.spyOn(performance, "now").mockImplementation(() => (clock += 100));
  const sampler = builtInSamplers.find((each) => each.name === name) ?? { name };
  const job = {
    spec: leanSpec(targets[target][SPEC]()),
    settings: resolveSettings({ seed: 1, ...options }, sampler),
    saves: true,
  };
  const fresh = (plan) => {
    validateJob(stored(job));
    const host = new Host(stored(job), builtInSamplers);
    if (plan) host.adopt(stored(plan));
    return host;
  };

  const journals = [];
  const { plan } = fresh().warmUp([], (stages) => journals.push(stored(stages)));
  validatePlan(stored(plan), 2);
  expect(journals.length).toBeGreaterThan(1);
  expect(plan.map?.effects.length).toBe(target === "funnel" ? 1 : undefined);
  for (const done of journals) {
    const redone = [];
    expect(fresh().warmUp(done, (stages) => redone.push(stages)).plan).toEqual(plan);
    expect(redone.length).toBe(journals.length - done.length);
  }

  let ownPlans = 0;
  for (const id of target === "bimodal" ? [2, 3, 4, 5] : [2]) {
    const starts = [{ kept: 0 }];
    const whole = fresh(plan).fill({ id, count: 30, from: starts[0] }, Infinity, (stages) =>
      starts.push(stored({ kept: 0, stages })),
    );
    if (whole.checkpoint.state.plan) ownPlans++;
    for (let from of starts) {
      const rows = [];
      while (from.kept < 30) {
        validateOrder({ id, count: 10, from }, 2);
        const batch = fresh(plan).fill({ id, count: 10, from }, Infinity, () => {});
        rows.push(...batch.rows);
        from = stored(batch.checkpoint);
      }
      expect(rows).toEqual([...whole.rows]);
      expect([from.facts.work, from.facts.steps]).toEqual([
        whole.checkpoint.facts.work,
        whole.checkpoint.facts.steps,
      ]);
    }
  }
  expect(ownPlans > 0).toBe(target === "bimodal");
});
