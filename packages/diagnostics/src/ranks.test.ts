import fc from "fast-check";
import { expect, test } from "vitest";
import { normalQuantile } from "./normal-quantile.ts";
import { Ranks } from "./ranks.ts";

function plainScores(values) {
  const count = (holds) => values.filter(holds).length;
  const rank = (x) => (count((y) => y < x) + 1 + count((y) => y <= x)) / 2;
  return values.map((x) => normalQuantile((rank(x) - 3 / 8) / (values.length + 1 / 4)));
}

test("scores are those of the mean ranks, with ties, of draws and of their distances", () => {
  const halves = fc.integer({ min: -12, max: 12 }).map((k) => k / 2);
  const holds = (values, centre) => {
    const draws = Float64Array.from(values);
    const ranks = new Ranks([draws.subarray(0, 1), draws.subarray(1)], draws.toSorted());
    const flat = (chains) => chains.flatMap((chain) => [...chain]);
    expect(flat(ranks.ofDraws())).toEqual(plainScores(values));
    expect(flat(ranks.ofDistances(centre))).toEqual(
      plainScores(values.map((x) => Math.abs(x - centre))),
    );
  };
  fc.assert(
    fc.property(fc.array(halves, { minLength: 1, maxLength: 40, size: "max" }), halves, holds),
    { seed: 1 },
  );
});
