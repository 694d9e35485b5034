// Each example model against its reference posterior, at default settings. `pnpm bench posteriors`
// does the same over more samplers and seeds.

import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { mismatches } from "./support/checks.ts";
import { fitted } from "./support/command.ts";

const SHARED = "../shared/posteriors";
const NAMES =
  "kilpisjarvi earnings kidiq diamonds ar5 wells eight_schools radon gauss_mix garch gp_poisson";

test.skipIf(!existsSync(SHARED)).each(NAMES.split(" "))("%s matches (needs ../shared)", (name) => {
  const summary = fitted(
    `docs/examples/${name}.ts`,
    "--data",
    `${SHARED}/${name}/data.json`,
    "--seed",
    "1",
  );
  const { variables } = JSON.parse(readFileSync(`${SHARED}/${name}/reference.json`, "utf8"));
  expect(mismatches(summary, variables)).toEqual([]);
  expect(summary.warnings).toEqual([]);
});
