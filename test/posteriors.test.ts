// Each example model against its reference posterior. `pnpm bench posteriors seeds`
// does the same over many seeds. Where the references are absent, multilevel.test.ts still has exact answers.

import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { filesOf, MULTILEVEL, SINGLE_MAP } from "../packages/bench/src/posterior-files.ts";
import { mismatches } from "./support/checks.ts";
import { fitted } from "./support/command.ts";

// Two discriminations have such long tails that 4,000 independent draws miss their sd by 15% about one time in seven.
const DRAWS = { irt: "3000" };

test.skipIf(!existsSync("../shared")).each([...SINGLE_MAP, ...MULTILEVEL])(
  "%s matches (needs ../shared)",
  (name) => {
    const { model, data, reference } = filesOf(name);
    const more = name in DRAWS ? ["--draws", DRAWS[name]] : [];
    const summary = fitted(model, "--data", data, "--seed", "1", ...more);
    const { variables } = JSON.parse(readFileSync(reference, "utf8"));
    expect(mismatches(summary, variables)).toEqual([]);
    expect(summary.warnings).toEqual([]);
  },
);
