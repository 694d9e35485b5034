import { Random } from "@carom/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { affineArrival, Race } from "./arrival.ts";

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

test.each([3, 12, 40])(
  "among %d channels, the first arrival and its channel have the right law",
  (channels) => {
    const random = new Random(1, "race");
    const race = new Race(channels, random);
    const [count, slowing] = [4000, 1.7];
    let [mass, hits, expected] = [0, 0, 0];
    for (let n = 0; n < count; n++) {
      // In every other race all rates begin far below zero, where the pooled bound is poor.
      const a = random.fillNormal(new Float64Array(channels)).map((x) => x - 8 * (n % 2));
      const b = random.fillNormal(new Float64Array(channels));
      b[0] = 1;
      race.intercepts.set(a);
      race.slopes.set(b);
      const out = { wait: 0, channel: 0 };
      race.run(slowing, out);
      const rates = a.map((_, i) => Math.max(0, a[i] + b[i] * out.wait));
      mass += a.reduce((sum, _, i) => sum + integral(a[i], b[i], out.wait), 0) / slowing;
      hits += rates[out.channel] === Math.max(...rates) ? 1 : 0;
      expected += Math.max(...rates) / rates.reduce((sum, rate) => sum + rate);
    }
    expect(Math.abs(mass - count)).toBeLessThan(4 * Math.sqrt(count));
    expect(Math.abs(hits - expected)).toBeLessThan(2 * Math.sqrt(count));
  },
);
