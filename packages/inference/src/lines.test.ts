// Chains whose evaluations keep to the line of travel, against the same chains with whole gradients.

import { identity, Random } from "@carom/core";
import { builtInSamplers } from "@carom/samplers";
import { CompiledTarget, Preconditioned, Scale, SPEC } from "@carom/targets";
import { defineTarget } from "@carom/targets/define";
import { describe, expect, test } from "vitest";
import { Driver } from "./driver.ts";

function logistic(d) {
  const random = new Random(1, "design");
  const design = Array.from({ length: d }, () => [...random.fillNormal(new Float64Array(400))]);
  const logDensity = (x) => x.dot(design).softplus().sum().neg();
  const inner = new CompiledTarget(defineTarget({ dimension: d, logDensity })[SPEC]());
  const entries = identity(d).map((x, at) => (x + Math.sin(at) / 30) / 10);
  return new Preconditioned(
    inner,
    new Float64Array(d).fill(0.01),
    new Scale(d, [{ kind: "dense", entries }]),
  );
}

const target = logistic(40);
const whole = { dimension: target.dimension, gradient: target.gradient.bind(target) };

test("only a wide design has lines", () => {
  expect(target.lines()).toBeDefined();
  expect(logistic(4).lines()).toBeUndefined();
});

describe.each([
  ["bps", { refreshRate: 1 }],
  ["forward", { turning: 1.5, refreshRate: 0.3 }],
])("%s", (name, options) => {
  const start = (on, stream = "chain") =>
    new Driver(
      builtInSamplers.find((sampler) => sampler.name === name),
      {
        target: on,
        position: new Float64Array(on.dimension),
        random: new Random(1, stream),
        bounds: "estimated",
        options,
      },
    );

  test("takes the same path, and no whole gradient", () => {
    const [lined, plain] = [
      start({ dimension: whole.dimension, lines: () => target.lines() }),
      start(whole),
    ];
    for (let k = 0; k < 30; k++) for (const driver of [lined, plain]) driver.advance(0.3, Infinity);
    expect([...lined.chain.position]).toEqual(
      Array.from(plain.chain.position, (x) => expect.closeTo(x, 6)),
    );
    expect(lined.work.events).toBe(plain.work.events);
    expect(lined.work.events).toBeGreaterThan(15);
  });

  test("goes on exactly once restored, whatever runs beside it", () => {
    const [original, copy, other] = ["chain", "copy", "other"].map((stream) =>
      start(target, stream),
    );
    for (let k = 0; k < 20; k++) {
      original.advance(0.37, Infinity);
      copy.restore(original.save());
      original.advance(1, Infinity);
      other.advance(0.1, Infinity);
      copy.advance(1, Infinity);
      expect(copy.chain.position).toEqual(original.chain.position);
    }
  });
});
