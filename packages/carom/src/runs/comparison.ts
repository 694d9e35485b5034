// Stores a comparison of samplers, for `carom report`.

import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { CaromError } from "@carom/core";
import { attempt, replaceFile } from "@carom/io";
import type { Comparison } from "@carom/study/compare";

export const COMPARISON = { file: "comparison.json", formatVersion: 1 };

/** Makes the folder before the work is done, and gives the function that stores the result there. */
export function comparisonStore(
  out: string,
  overwrite: boolean | undefined,
  sources: string[],
): (comparison: Comparison) => void {
  const { file: name, formatVersion } = COMPARISON;
  const file = join(out, name);
  if (existsSync(file) && !overwrite)
    throw new CaromError(
      "file",
      `${out} already holds a comparison. Choose another folder, or add --overwrite.`,
    );
  attempt(`make the folder ${out}`, () => mkdirSync(out, { recursive: true }));
  return (comparison) =>
    replaceFile(file, [JSON.stringify({ formatVersion, sources, ...comparison }, null, 2)]);
}
