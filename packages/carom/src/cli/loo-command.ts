// `carom loo`.

import { CaromError } from "@carom/core";
import { MOST_PARETO_K } from "@carom/diagnostics";
import { expandPatterns } from "@carom/io";
import type { StoredFit } from "../fitted/fit.ts";
import { bestFirst, crossValidateAll, type Ranked } from "../fitted/ranking.ts";
import { align, wrap } from "../present/text.ts";
import { warn, warnOfRun } from "./print.ts";
import { openWithModel, type RunFlags } from "./read-model.ts";

const KEY =
  "elpd is the expected log predictive density of a left-out observation, summed over them all, and higher is better. " +
  "p_loo is the effective number of parameters.";
const DIFFERENCES =
  "elpd_diff is the difference from the best run, and se_diff its standard error. " +
  "A difference of less than 4, or within two standard errors, does not tell the models apart.";

function describe(results: Ranked[]): string {
  const isRanked = results.length > 1;
  const differences = isRanked ? ["elpd_diff", "se_diff"] : [];
  const rows = bestFirst(results).map(({ name, elpd, se, pLoo, elpdDiff, seDiff, paretoK }) => [
    name,
    ...[...(isRanked ? [elpdDiff, seDiff] : []), elpd, se, pLoo].map((value) => value.toFixed(1)),
    `${paretoK.filter((k) => k > MOST_PARETO_K).length}`,
  ]);
  return [
    `PSIS-LOO on ${results[0].pointwise.length} observations`,
    "",
    ...align([
      ["run", ...differences, "elpd", "se", "p_loo", `Pareto k > ${MOST_PARETO_K}`],
      ...rows,
    ]),
    "",
    wrap(isRanked ? `${KEY} ${DIFFERENCES}` : KEY),
  ].join("\n");
}

export async function looCommand(
  given: string[],
  flags: RunFlags & { model?: string[]; json?: boolean },
): Promise<void> {
  const { model: models = [], json } = flags;
  const paths = expandPatterns(given);
  if (models.length > 0 && models.length !== paths.length) {
    const message = `Give --model once for each of the ${paths.length} runs, in their order, or not at all.`;
    throw new CaromError("invalid-option", message);
  }
  const fits: [string, StoredFit][] = [];
  for (const [k, path] of paths.entries())
    fits.push([path, await openWithModel([path], models[k], flags)]);
  const results = crossValidateAll(fits);
  process.stdout.write(`${json ? JSON.stringify(results, null, 2) : describe(results)}\n`);
  for (const [k, [path, { summary }]] of fits.entries()) {
    warnOfRun(path, summary.warnings);
    warn(results[k].warnings, `${path}: `);
  }
}
