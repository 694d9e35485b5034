// Each likelihood's derivatives and bounds against differences, and the kernel against its twin.

import { dot, Random } from "@carom/core";
import { describe, expect, test } from "vitest";
import { plainBlock } from "./block.ts";
import { kernelBlock } from "./kernel.ts";
import { DERIVATIVES, LIKELIHOODS, SECOND } from "./likelihoods.ts";

const norm = (vector) => Math.sqrt(dot(vector, vector));
const distance = (a, b) => norm(a.map((entry, i) => entry - b[i]));

describe.each(Object.keys(LIKELIHOODS))("%s", (family) => {
  const likelihood = new LIKELIHOODS[family]();
  const axes = [...Array(1 + likelihood.shared).keys()];
  const random = new Random(1, family);
  const cases = Array.from({ length: 1500 }, () => {
    const count = Math.floor(Math.exp(7 * random.uniform() ** 2)) - 1;
    return {
      y: family === "studentT" ? 3 * random.normal() ** 3 : count,
      trials: count + Math.floor(3 * random.exponential()),
      at: axes.map(() => 2.5 * random.normal()),
      radii: axes.map(() => (random.uniform() < 0.25 ? 0 : 2 * random.uniform() ** 3)),
    };
  });
  const expand = ({ y, trials }, [u, ...logs]) => {
    const out = new Float64Array(DERIVATIVES);
    likelihood.set(Float64Array.from(logs));
    return { value: likelihood.expand(y, trials, u, out), out };
  };
  const sides = (each, at, a) => [1e-4, -1e-4].map((h) => expand(each, at.with(a, at[a] + h)));

  test("the derivatives are those of the value", () => {
    let worst = 0;
    for (const each of cases) {
      const { out, value } = expand(each, each.at);
      const error = (found, high, low) =>
        Math.abs(found - (high - low) / 2e-4) / (1 + Math.abs(found) + 1e-3 * Math.abs(value));
      for (const a of axes) {
        const [high, low] = sides(each, each.at, a);
        const seconds = axes.map((b) => error(out[SECOND[a][b]], high.out[b], low.out[b]));
        worst = Math.max(worst, error(out[a], high.value, low.value), ...seconds);
      }
    }
    expect(worst).toBeLessThan(family === "studentT" ? 1e-2 : 1e-4);
  });

  test("the cubic bounds the third derivatives throughout its box, and not by far everywhere", () => {
    let most = 0;
    for (const each of cases) {
      const { y, trials, at, radii } = each;
      expand(each, at);
      likelihood.widen(Float64Array.from(radii.slice(1)));
      const bound = likelihood.cubic(y, trials, at[0], radii[0]);
      const point = at.map((x, a) => x + radii[a] * Math.max(-1, Math.min(1, random.normal())));
      let total = 0;
      for (const a of axes) {
        const [high, low] = sides(each, point, a);
        for (const b of axes)
          for (const c of axes) {
            const third = (high.out[SECOND[b][c]] - low.out[SECOND[b][c]]) / 2e-4;
            total += Math.max(0, Math.abs(third) - 1e-7) * radii[a] * radii[b] * radii[c];
          }
      }
      if (total > 0) most = Math.max(most, total / bound);
    }
    expect(most).toBeLessThan(1 + 1e-4);
    expect(most).toBeGreaterThan(0.9);
  });
});

test.each([
  [1, 1, 1],
  [5, 7, 3],
])("the kernel agrees with its plain twin on %i columns", (columns, dimension, vectors) => {
  const [fast, plain] = [kernelBlock, plainBlock].map((make) => {
    const block = make({ columns, dimension, vectors });
    const random = new Random(1, "block");
    for (const key of ["data", "mixing", "curvatures", "slopes", "matrix", "sums"])
      random.fillNormal(block[key]);
    for (const step of ["mix", "measure", "accumulate"]) block[step]();
    return block;
  });
  for (const key of ["mixed", "squares", "matrix", "sums"])
    expect(distance(fast[key], plain[key])).toBeLessThan(1e-12 * norm(plain[key]));
});
