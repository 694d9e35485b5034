import { Random } from "@carom/core";
import { expect, test } from "vitest";
import { operations } from "../operations.ts";
import { tf, trace } from "../trace/index.ts";
import { closed } from "./range.ts";
import { continuity } from "./table.ts";

const random = new Random(1, "continuity");

// Each argument moves along a line, and the operation is followed over it in small steps.
test.each(Object.keys(operations).filter((op) => !/select|negligible/.test(op)))(
  "the entry for %s holds its values, and misses no jump or edge",
  (op) => {
    const { arity, apply } = operations[op];
    for (let n = 0; n < 150; n++) {
      const ends = Array.from({ length: arity }, (_, k) => {
        const from = k > 0 && n % 3 === 0 ? Math.round(2 * random.normal()) : 2 * random.normal();
        return [from, k > 0 && n % 3 === 0 ? from : from + random.normal()];
      });
      const ranges = ends.map((each) => closed(Math.min(...each), Math.max(...each)));
      const at = (t) => apply(...ends.map(([from, to]) => from + t * (to - from)));
      const values = Array.from({ length: 65 }, (_, k) => at(k / 64));
      const { low, high } = continuity[op].range(...ranges);
      const slack = (x) => 1e-9 * (1 + Math.abs(x));
      expect(values.filter((x) => x < low.at - slack(x) || x > high.at + slack(x))).toEqual([]);
      if (continuity[op].jumps(...ranges) || continuity[op].edges(...ranges).length > 0) continue;
      if (!values.some(Number.isFinite)) continue;
      expect(values.every(Number.isFinite), `${ends}`).toBe(true);
      let [left, right] = [0, 1];
      for (let k = 0; k < 45; k++) {
        const middle = (left + right) / 2;
        if (Math.abs(at(middle) - at(left)) > Math.abs(at(right) - at(middle))) right = middle;
        else left = middle;
      }
      expect(Math.abs(at(right) - at(left)), `${ends}`).toBeLessThan(
        1e-3 * (1 + Math.abs(at(left))),
      );
    }
  },
);

test.each([
  ["an angle", (x, y) => tf.atan2(y, x), true, false],
  ["an angle in the right half-plane", (x, y) => tf.atan2(y, x.exp()), false, false],
  ["a comparison", (x, y) => tf.where(x.greater(0), y, 0), true, false],
  ["a comparison that always holds", (x, y) => tf.where(x.exp().greater(0), y, 0), false, false],
  ["a comparison that relu can tie", (x, y) => tf.where(x.relu().greater(0), y, 0), true, false],
  ["a kink", (x, y) => tf.maximum(x, y).abs(), false, false],
  ["a root", (x) => x.sqrt(), false, true],
  ["a test that a root is finite", (x, y) => tf.where(x.sqrt().isFinite(), y, 0), true, true],
  ["a test of a root's sign", (x, y) => tf.where(x.sqrt().greaterEqual(0), y, 0), true, true],
  ["a root that is finite only where it is 0", (x) => x.minimum(0).sqrt(), false, true],
  ["the root of a sum of squares", (x, y) => x.square().add(y.square()).sqrt(), false, false],
  ["a sign made by division", (x) => x.div(x.abs()), false, true],
  [
    "the log of what a chance leaves",
    (x, y) => tf.sub(1, x.sigmoid().mul(y.sigmoid())).log(),
    false,
    false,
  ],
])("%s", (_, f, hasSteps, hasWalls) => {
  expect(trace((next) => ({ value: f(next([]), next([])) }))).toMatchObject({ hasSteps, hasWalls });
});
