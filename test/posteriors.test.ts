// Each example model against its reference posterior, at default settings. `pnpm bench posteriors seeds`
// does the same over many seeds. Where the references are absent, multilevel.test.ts and series.test.ts still have exact answers.

import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { filesOf, MULTILEVEL, SERIES, SINGLE_MAP } from "../packages/bench/src/posterior-files.ts";
import { mismatches } from "./support/checks.ts";
import { fitted } from "./support/command.ts";

// irt is left to the benchmark: it takes 12,000 draws, and a minute, to pin down the sd of its long-tailed discriminations.
// So are bym2 and kalman, for their size.
const NAMES = [...SINGLE_MAP, ...MULTILEVEL, ...SERIES].filter(
  (name) => !["irt", "bym2", "kalman"].includes(name),
);

test.skipIf(!existsSync("../shared")).each(NAMES)("%s matches (needs ../shared)", (name) => {
  const { model, data, reference } = filesOf(name);
  const summary = fitted(model, "--data", data, "--seed", "1");
  const { variables } = JSON.parse(readFileSync(reference, "utf8"));
  expect(mismatches(summary, variables)).toEqual([]);
  expect(summary.warnings).toEqual([]);
});
