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
