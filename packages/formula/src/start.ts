// Where a formula's chains start, if the user does not say.

import type { Init } from "@carom/targets";
import type { FormulaDescription } from "./description.ts";
import type { Prior } from "./priors/choose.ts";
import { covers, readPrior } from "./priors/text.ts";

/**
 * A random slope on an uncentred predictor puts the linear predictor in the hundreds. There zero-inflation explains every
 * zero, the likelihood of those rows is flat, and the search for the mode is lost. So the coefficients and the group effects
 * of such a family start at 0, and only the other parameters at random. Coefficients with bounds or a spike can't start there.
 */
export function defaultStarts({ family, allPriors, groupings }: FormulaDescription): Init[] {
  if (!family.startsWith("zeroInflated")) return [];
  const names = groupings.map(({ name }) => `r_${name}`);
  const coefficients = allPriors.filter(({ label }) => label.startsWith("b["));
  const isOpen = ({ label, distribution }: Prior): boolean =>
    !distribution.startsWith("spikeAndSlab") && covers(readPrior(label, distribution), false);
  if (coefficients.length > 0 && coefficients.every(isOpen)) names.push("b");
  return names.length > 0 ? [Object.fromEntries(names.map((name) => [name, 0]))] : [];
}
