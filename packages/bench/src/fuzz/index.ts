// Checks random models for as many minutes as FUZZ_MINUTES says, from the seed FUZZ_SEED on.

import { checkModel } from "./check.ts";

export function fuzzBenchmark(): void {
  const { FUZZ_MINUTES = 20, FUZZ_SEED = 1 } = process.env;
  const end = performance.now() + 60_000 * Number(FUZZ_MINUTES);
  const totals = { models: 0, points: 0, cells: 0, faulty: 0 };
  for (let seed = Number(FUZZ_SEED); performance.now() < end; seed++) {
    const { steps, points, cells, faults } = checkModel(seed);
    totals.models++;
    totals.points += points;
    totals.cells += cells;
    if (faults.length === 0) continue;
    totals.faulty++;
    console.log(`Seed ${seed} (${steps.join(", ")}): ${faults.join("; ")}`);
  }
  const { models, points, cells, faulty } = totals;
  console.log(
    `${faulty} of ${models} models had a fault, over ${points} points and ${cells} cells.`,
  );
  process.exitCode = faulty > 0 ? 1 : 0;
}
