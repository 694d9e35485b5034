import fc from "fast-check";
import { expect, test } from "vitest";
import { AllKept } from "./all-kept.ts";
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

test("draws that go straight into their table are those of the batches, whatever was reserved", () => {
  const turn = fc.record({
    size: fc.nat(9),
    more: fc.nat(12),
    every: fc.integer({ min: 1, max: 3 }),
  });
  fc.assert(
    fc.property(fc.array(turn, { maxLength: 8 }), (turns) => {
      const [direct, batched] = [new AllKept(3), new Kept(3, Infinity)];
      const tables = turns.map(({ size, more, every }) => {
        direct.reserve(direct.count + more);
        const rows = Float64Array.from({ length: 3 * size }, (_, at) => 3 * direct.count + at + 1);
        return [direct, batched].map((kept) => {
          kept.add(rows);
          return kept.table(kept.count, every);
        });
      });
      for (const [found, expected] of tables) expect(found).toEqual(expected);
    }),
    { seed: 1, numRuns: 300 },
  );
});
