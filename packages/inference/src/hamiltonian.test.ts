// HMC's kernel against its plain twin, and both against exact draws where paths are often retried.

import { identity, Random } from "@carom/core";
import { builtInSamplers } from "@carom/samplers";
import { CompiledTarget, Preconditioned, Scale, SPEC } from "@carom/targets";
import { defineTarget } from "@carom/targets/define";
import { expect, test } from "vitest";
import { Driver } from "./driver.ts";

const hmc = builtInSamplers.find(({ name }) => name === "hmc");

/** x[0] ~ N(0, 1), and the rest have the standard deviation exp(x[0]). */
function funnel(dimension, factors = []) {
  const logDensity = (x) => {
    const [v, rest] = [x.slice(0, 1), x.slice(1)];
    const squares = v.square().add(rest.div(v.exp()).square().sum());
    return squares.mul(-0.5).sub(v.mul(dimension - 1));
  };
  const inner = new CompiledTarget(defineTarget({ dimension, logDensity })[SPEC]());
  return new Preconditioned(inner, new Float64Array(dimension), new Scale(dimension, factors));
}

const withoutKernel = (target) => ({
  dimension: target.dimension,
  gradient: target.gradient.bind(target),
});

function start(target, position, random, options) {
  return new Driver(hmc, {
    target,
    position,
    random,
    bounds: "auto",
    options: { targetAcceptance: 0.9, ...options },
  });
}

test.each(
  [2, 3, 8, 9].flatMap((d) => [
    [d, "dense"],
    [d, "diagonal"],
  ]),
)("the kernel takes the plain steps in %d dimensions, in a %s frame", (d, kind) => {
  const entries =
    kind === "dense"
      ? identity(d).map((x, at) => x + Math.sin(at) / 9)
      : new Float64Array(d).fill(1.3);
  const target = funnel(d, [{ kind, entries }]);
  const [fast, plain] = [target, withoutKernel(target)].map((each) =>
    start(each, new Float64Array(d).fill(0.1), new Random(1, "twin"), { stepSize: 1, duration: 2 }),
  );
  // Rounding errors grow along a chain, so each step begins from the same state.
  for (let k = 0; k < 400; k++) {
    plain.restore(fast.save());
    for (const driver of [fast, plain]) driver.step(1);
    expect([...fast.chain.position]).toEqual(
      Array.from(plain.chain.position, (x) => expect.closeTo(x, 6)),
    );
    expect([fast.work, fast.statistics]).toEqual([plain.work, plain.statistics]);
  }
  expect(fast.statistics.strains).toBeGreaterThan(0);
});

test("draws in one call are those of single steps", () => {
  const target = funnel(5);
  const [many, single] = [0, 1].map(() =>
    start(target, new Float64Array(5), new Random(1, "many"), {}),
  );
  const [positions, logDensities] = [new Float64Array(5 * 900), new Float64Array(900)];
  expect(many.chain.drawMany({ spacing: 2, positions, logDensities })).toEqual({
    draws: 900,
    steps: 1800,
  });
  for (let n = 0; n < 900; n++) {
    single.advance(2, Infinity);
    expect([...positions.subarray(5 * n, 5 * n + 5), logDensities[n]]).toEqual([
      ...single.chain.position,
      single.chain.logDensity,
    ]);
  }
  expect(many.save()).toMatchObject({
    ...single.save(),
    "tunable.acceptance": expect.anything(),
    "state.leap.acceptance": expect.anything(),
  });
});

/** Two halves of Gaussians, of which the one below 0 is this narrow. */
const NARROW = 0.15;
const SHARE = NARROW / (1 + NARROW);

/** In standard errors, how far the narrow half's share is out once exact draws have moved. */
function drift(makeTarget) {
  const random = new Random(1, "exact");
  const count = 10_000;
  let below = 0;
  for (let n = 0; n < count; n++) {
    const position = Float64Array.of(
      Math.abs(random.normal()) * (random.uniform() < SHARE ? -NARROW : 1),
    );
    start(makeTarget(), position, random, { stepSize: 1 }).advance(10, Infinity);
    if (position[0] < 0) below++;
  }
  return Math.abs(below / count - SHARE) / Math.sqrt((SHARE * (1 - SHARE)) / count);
}

test("retries leave a target invariant, and would not without the check of the way back", () => {
  const logDensity = (x) => x.relu().square().add(x.neg().relu().div(NARROW).square()).mul(-0.5);
  const inner = new CompiledTarget(defineTarget({ dimension: 1, logDensity })[SPEC]());
  const target = new Preconditioned(inner, new Float64Array(1));
  expect(drift(() => target)).toBeLessThan(3.5);
  expect(drift(() => withoutKernel(target))).toBeLessThan(3.5);

  // A chain evaluates its own position, then its paths in a second array, and the way back in a third.
  const unchecked = () => {
    const arrays = [];
    const gradient = (position, out) => {
      if (!arrays.includes(position)) arrays.push(position);
      return position === arrays[2] ? Number.NaN : target.gradient(position, out);
    };
    return { dimension: 1, gradient };
  };
  expect(drift(unchecked)).toBeGreaterThan(6);
});
