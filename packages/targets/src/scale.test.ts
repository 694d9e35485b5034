// Products of factors of every kind, against the same factors applied one by one.

import { dot, principalAxes, Random } from "@carom/core";
import { expect, test } from "vitest";
import { Scale } from "./scale.ts";

const D = 5;

function factorMakers(random) {
  const normals = (length) => random.fillNormal(new Float64Array(length));
  const positive = (length) => normals(length).map((z) => Math.exp(z / 2));
  const nearIdentity = (length, isOne) => normals(length).map((z, at) => z / 5 + +isOne(at));
  return [
    () => ({ kind: "diagonal", entries: positive(D) }),
    () => ({ kind: "dense", entries: nearIdentity(D * D, (at) => at % (D + 1) === 0) }),
    () => {
      const direction = normals(D);
      const entries = direction.map((entry) => entry / Math.sqrt(dot(direction, direction)));
      return { kind: "low-rank", entries, widths: positive(1) };
    },
    () => ({
      kind: "columns",
      entries: positive(D).with(1, 0).with(3, 0),
      among: Float64Array.of(1, 3),
      columns: nearIdentity(2 * D, (at) => at === 1 || at === D + 3),
    }),
  ];
}

function applied(scale, x, method = "apply") {
  const result = x.slice();
  scale[method](result);
  return result;
}

const near = (values) => [...values].map((value) => expect.closeTo(value, 8));

test("merged factors, their transpose, inverse, volume and marginals agree", () => {
  for (let seed = 1; seed <= 200; seed++) {
    const random = new Random(seed, "factors");
    const makers = factorMakers(random);
    const factors = Array.from({ length: 1 + (seed % 4) }, () =>
      makers[Math.floor(4 * random.uniform())](),
    );
    const merged = factors.reduce((scale, factor) => scale.times(factor), new Scale(D));
    const [x, y] = [0, 1].map(() => random.fillNormal(new Float64Array(D)));
    const product = applied(new Scale(D, factors), x);
    expect([...applied(merged, x)]).toEqual(near(product));
    expect([...merged.solve(product)]).toEqual(near(x));
    expect(dot(applied(merged, y, "applyTransposed"), x)).toBeCloseTo(dot(y, product), 8);

    const columns = [...x.keys()].map((j) => applied(merged, new Float64Array(D).with(j, 1)));
    const { scales } = principalAxes(
      Float64Array.from(columns.flatMap((column) => [...column])),
      D,
    );
    expect(merged.logVolume()).toBeCloseTo(Math.log(scales.reduce((a, b) => a * b)), 7);
    expect([...merged.marginals()]).toEqual(
      near(x.map((_, i) => Math.hypot(...columns.map((column) => column[i])))),
    );
  }
});
