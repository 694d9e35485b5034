// Chains that were interrupted may differ in length. Tables and plots are of the draws that the summary is of.

import type { Shown } from "../present/shown.ts";

export function evened<Run extends Shown>(run: Run): Run {
  const { draws: count } = run.summary;
  const tables = run.tables.map((table) => {
    const { length } = table.logDensities;
    if (length <= count) return table;
    const width = table.draws.length / length;
    const draws = new Float64Array(width * count);
    for (let k = 0; k < width; k++)
      draws.set(table.draws.subarray(k * length, k * length + count), k * count);
    return { draws, logDensities: table.logDensities.subarray(0, count) };
  });
  return { ...run, tables };
}
