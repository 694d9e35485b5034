import fc from "fast-check";
import { expect, test } from "vitest";
import { Kept } from "./kept.ts";

test("whatever the batches, the copy is every so many draws, within its room", () => {
  const batches = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 30 });
  fc.assert(
    fc.property(
      batches,
      fc.integer({ min: 2, max: 200 }),
      fc.constantFrom(1, 2, 4),
      (sizes, room, further) => {
        const kept = new Kept(2, room);
        for (const size of sizes)
          kept.add(
            Float64Array.from(
              { length: 2 * size },
              (_, at) => (kept.count + (at >> 1)) * (at % 2 ? 10 : 1),
            ),
          );
        const every = further * kept.stride;
        const places = Array.from({ length: Math.ceil(kept.count / every) }, (_, k) => k * every);
        const { logDensities, draws } = kept.table(kept.count, every);
        expect([[...logDensities], [...draws]]).toEqual([places, places.map((n) => 10 * n)]);
        expect(kept.count / kept.stride).toBeLessThanOrEqual(room);
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

test("a table that took the place of the batches still gives its draws to the next", () => {
  const kept = new Kept(3, Infinity);
  kept.add(Float64Array.of(1, 2, 3, 4, 5, 6));
  const first = kept.table(2);
  kept.add(Float64Array.of(7, 8, 9));
  expect([...kept.table(3, 2).draws]).toEqual([2, 8, 3, 9]);
  expect([...kept.table(3).logDensities]).toEqual([1, 4, 7]);
  expect([...kept.table(1).draws]).toEqual([2, 3]);
  expect([...first.draws]).toEqual([2, 5, 3, 6]);
});
