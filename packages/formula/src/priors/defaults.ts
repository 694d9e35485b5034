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

/**
 * Far from a predictor's values, a group's intercept is almost its slope times a constant. A prior that took the two for
 * independent there would shrink the slopes, and leave a curved ridge. So the defaults are for the intercept at the means.
 */
function chooseForGrouping(
  choice: PriorChoice,
  grouping: Scales["groupings"][number],
  reach: number,
): void {
  const { name, effects, spreads, blocks, means } = grouping;
  const sds = effects.map((effect) => [labelled(`sd_${name}`, effect), `sd_${name}`, "sd"]);
  const correlated = blocks.filter(({ length }) => length > 1);
  const cors = correlated.map((block) => [factorName(grouping, block), `cor_${name}`, "cor"]);
  const isOwn = [...sds, ...cors].flat().some((key) => choice.isGiven(key));
  const centred = means && !isOwn ? effects.indexOf(INTERCEPT) : -1;
  for (const [k, [label, ...wider]] of sds.entries()) {
    const rate = (k === centred ? 1 : spreads[k]) / reach;
    choice.choose(label, wider, `exponential(${rounded(rate)})`, k === centred);
  }
  for (const [k, [label, ...wider]] of cors.entries())
    choice.choose(label, wider, `${CORRELATION}(1)`, correlated[k].includes(centred));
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
  for (const grouping of groupings) chooseForGrouping(choice, grouping, reach);
  choice.checkAllKnown();
  return choice.chosen;
}
