// The default priors, which scale with the data as rstanarm's do (Gelman et al., 2008). One thing differs: a
// predictor's spread is that of the part that the others don't explain, so correlated predictors are not shrunk.

import type { Grouping } from "../description.ts";
import { INTERCEPT } from "../design/matrix.ts";
import { FAMILIES, type FamilyName } from "../families.ts";
import { labelled, type Prior, PriorChoice, rounded } from "./choose.ts";
import { CORRELATION } from "./text.ts";

/** How many of the outcome's standard deviations a prior spans. */
const WIDTH = 2.5;

export interface Scales {
  /** The outcome's, on the scale of the link. */
  centre: number;
  spread: number;
  /** Each coefficient's name, and the spread of its column. */
  coefficients: { name: string; spread: number }[];
  groupings: (Grouping & { spreads: number[] })[];
}

function normal(centre: number, spread: number): string {
  return `normal(${rounded(centre, spread)}, ${rounded(spread)})`;
}

/** The name of the Cholesky factor of each of a grouping's correlated sets. */
export function factorName({ name, blocks }: Grouping, block: number[]): string {
  const correlated = blocks.filter(({ length }) => length > 1);
  return correlated.length > 1 ? `L${correlated.indexOf(block) + 1}_${name}` : `L_${name}`;
}

export function choosePriors(
  family: FamilyName,
  given: Record<string, string>,
  scales: Scales,
): Prior[] {
  const choice = new PriorChoice(given);
  const { centre, coefficients, groupings } = scales;
  const isOrdered = FAMILIES[family].outcome === "ordered";
  // With no intercept, the other terms must also reach the outcome's level.
  const hasLevel = isOrdered || coefficients[0]?.name === INTERCEPT;
  const reach = hasLevel ? scales.spread : Math.hypot(scales.spread, centre);
  for (const { name, spread } of coefficients) {
    const label = labelled("b", name);
    if (name !== INTERCEPT) choice.choose(label, ["b"], normal(0, (WIDTH * reach) / spread));
    else choice.choose(label, [INTERCEPT], normal(centre, WIDTH * reach), coefficients.length > 1);
  }
  // Cutpoints lie on both sides of the centre, and so need more room than an intercept.
  if (isOrdered)
    choice.choose("cutpoints", [], normal(-centre, 2 * WIDTH), coefficients.length > 0);
  for (const { name, prior } of FAMILIES[family].auxiliary)
    choice.choose(name, [], prior(scales.spread));
  for (const grouping of groupings) {
    const { name, effects, spreads, blocks } = grouping;
    for (const [k, effect] of effects.entries())
      choice.choose(
        labelled(`sd_${name}`, effect),
        [`sd_${name}`, "sd"],
        `exponential(${rounded(spreads[k] / reach)})`,
      );
    for (const block of blocks.filter(({ length }) => length > 1))
      choice.choose(factorName(grouping, block), [`cor_${name}`, "cor"], `${CORRELATION}(1)`);
  }
  choice.checkAllKnown();
  return choice.chosen;
}
