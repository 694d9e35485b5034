import fc from "fast-check";
import { expect, test } from "vitest";
import { affineArrival } from "./arrival.ts";

/** The integral of (a + b s)₊ over [0, t]. */
function integral(a, b, t) {
  const root = Math.min(t, Math.max(0, -a / b));
  const [from, to] = b > 0 ? [root, t] : [0, root];
  return from === to ? 0 : (to - from) * (a + (b * (from + to)) / 2);
}

test("the rate's integral up to the arrival is the mass, or never reaches it", () => {
  const size = fc.integer({ min: -300, max: 300 }).map((k) => 10 ** (k / 100));
  const signed = fc.tuple(size, fc.boolean()).map(([x, negative]) => (negative ? -x : x));
  const holds = (a, b, mass) => {
    const time = affineArrival(a, b, mass);
    if (time === Infinity) expect(integral(a, b, time)).toBeLessThanOrEqual(mass * (1 + 1e-12));
    else expect(integral(a, b, time) / mass).toBeCloseTo(1, 7);
  };
  fc.assert(fc.property(signed, signed, size, holds), { seed: 1, numRuns: 2000 });
});

test("a rate that hardly changes loses no digits", () => {
  expect(affineArrival(2, 0, 1)).toBe(0.5);
  expect(affineArrival(2, 1e-300, 1)).toBe(0.5);
  expect(affineArrival(0, 0, 1)).toBe(Infinity);
});
