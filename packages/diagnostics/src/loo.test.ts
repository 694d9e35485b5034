import { existsSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { loo, streamedLoo } from "./loo.ts";

const file = new URL("../../../../shared/diagnostics/loo.json", import.meta.url);
const near = (value) => (Array.isArray(value) ? value.map(near) : expect.closeTo(value, 5));
const allNear = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, near(value)]));

const theta = Array.from(
  { length: 400 },
  (_, n) =>
    0.6 * Math.sin((n + 1) * 12.9898) * Math.sin((n + 1) * 3.7) + 0.3 * Math.cos((n + 1) * 7.31),
);
const matrix = [-1, 0, 0.3, 1.5, 9].map((y) =>
  theta.map((t) => -0.5 * (y - t) ** 2 - (y === 9 ? Math.exp(2.5 * t) : 0)),
);

test.skipIf(!existsSync(file))("agrees with R's loo package (needs ../shared)", () => {
  for (const { logLikelihood, ...expected } of Object.values(
    JSON.parse(readFileSync(file, "utf8")),
  ))
    expect(loo(logLikelihood)).toMatchObject(allNear(expected));
});

test("agrees with loo 2.5.1 at r_eff = 1, and names the row with a high k", () => {
  expect(loo(matrix)).toEqual({
    ...allNear({
      elpd: -47.06105927,
      se: 44.31534953,
      pLoo: 4.49413907,
      pointwise: [-0.65129061, -0.07132065, -0.12314292, -1.36303045, -44.85227464],
      paretoK: [-0.5257175, -0.10742115, -0.03145905, 0.03496359, 0.79941396],
    }),
    warnings: [
      { code: "pareto-k", message: expect.stringContaining("1 of 5 observations: row 5 (0.80).") },
    ],
  });
});

test("streaming gives the same in any number of passes, however far the densities are from 1", () => {
  const plain = loo(matrix);
  const property = (mostHeld, shift) => {
    const at = (draw) => Float64Array.from(matrix, (row) => row[draw] + shift);
    const found = streamedLoo({ observations: 5, draws: 400, at, nameOf: String }, mostHeld);
    expect(found.pointwise).toEqual(near(plain.pointwise.map((elpd) => elpd + shift)));
    expect(found.paretoK).toEqual(near(plain.paretoK));
  };
  fc.assert(
    fc.property(
      fc.integer({ min: 100, max: 600 }),
      fc.integer({ min: -5000, max: 5000 }),
      property,
    ),
    { seed: 1, numRuns: 20 },
  );
});

test("100,000 rows by 4,000 draws take under a twentieth of their size", () => {
  const before = process.memoryUsage().arrayBuffers;
  const row = new Float64Array(1e5);
  let held = Number.NaN;
  const at = (draw) => {
    if (draw < 40) return row;
    held = process.memoryUsage().arrayBuffers - before;
    throw new Error("enough");
  };
  expect(() => streamedLoo({ observations: 1e5, draws: 4000, at, nameOf: String })).toThrow(
    "enough",
  );
  expect(held).toBeLessThan((8 * 1e5 * 4000) / 20);
});

test("a constant row is exact, too few draws warn, and bad input is named", () => {
  expect(loo([theta.map(() => -2), matrix[0]])).toMatchObject({
    pointwise: [expect.closeTo(-2, 12), expect.anything()],
    warnings: [],
  });
  expect(loo(matrix.map((row) => row.slice(0, 10))).warnings[0].message).toContain("too few");
  expect(() => loo([matrix[0], matrix[1].with(6, Number.NaN)])).toThrow("row 2 is NaN at draw 7");
  for (const bad of [[], [[1, 2], [1]], theta])
    expect(() => loo(bad)).toThrow("one array of draws");
});
