import { expect, test } from "vitest";
import { evened } from "./even.ts";

test("each variable of a longer chain is cut to the summary's draws", () => {
  const table = (logDensities, draws) => ({
    logDensities: Float64Array.from(logDensities),
    draws: Float64Array.from(draws),
  });
  const short = table([0, 0], [1, 2, 3, 4]);
  const { tables } = evened({
    summary: { draws: 2 },
    tables: [short, table([7, 8, 9], [1, 2, 3, 4, 5, 6])],
  });
  expect(tables).toEqual([short, table([7, 8], [1, 2, 4, 5])]);
});
