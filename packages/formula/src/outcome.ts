// The left-hand side as numbers, checked against what its family can give.

import { argumentsOf } from "./design/functions.ts";
import { meanOf, spreadAbout } from "./design/moments.ts";
import type { Variables } from "./design/variables.ts";
import { FAMILIES, type FamilyName, type OutcomeKind } from "./families.ts";
import { type Expression, textOf, unbracketed } from "./notation/expression.ts";
import type { Sides } from "./notation/formula.ts";

export interface Outcome {
  /** For a factor, each level's place from 0. */
  values: Float64Array;
  trials?: Float64Array;
  /** Those of a binary or an ordered outcome. */
  levels?: string[];
}

export interface OutcomeParts {
  /** What is observed: the whole left-hand side, or its successes. */
  observed: Expression;
  failures?: Expression;
  /** The n of cbind(k, n - k), with which new rows need no k. */
  total?: Expression;
}

type Rule = [holds: (value: number) => boolean, wording: string];

const COUNT: Rule = [(y) => Number.isInteger(y) && y >= 0, "a whole number, 0 or more"];
const RULES: Partial<Record<OutcomeKind, Rule>> = {
  positive: [(y) => y > 0, "above 0"],
  proportion: [(y) => y > 0 && y < 1, "strictly between 0 and 1"],
  count: COUNT,
  binary: [(y) => y === 0 || y === 1, "0 or 1. For any other two values, put it in factor()"],
  trials: [(y) => y === 0 || y === 1, "0 or 1, or else be written as cbind(successes, failures)"],
};

export function outcomeParts(
  { source, outcome }: Pick<Sides, "source" | "outcome">,
  family: FamilyName,
): OutcomeParts {
  if (outcome.kind !== "call" || outcome.name !== "cbind") return { observed: outcome };
  if (FAMILIES[family].outcome !== "trials")
    source.refuse(outcome, `cbind(successes, failures) needs the family binomial, not ${family}.`);
  const [observed, failures] = argumentsOf(source, outcome);
  if (!failures) return source.refuse(outcome, "cbind needs both the successes and the failures.");
  const rest = unbracketed(failures);
  const isRest =
    rest.kind === "binary" && rest.operator === "-" && textOf(rest.right) === textOf(observed);
  return { observed, failures, total: isRest ? rest.left : undefined };
}

function checked(
  node: Expression,
  rule: Rule | undefined,
  family: FamilyName,
  variables: Variables,
): Float64Array {
  const values = variables.finite(node);
  const row = rule ? values.findIndex((value) => !rule[0](value)) : -1;
  if (row < 0) return values;
  return variables.refuseRow(
    node,
    row,
    `is ${values[row]}. For the family ${family} it must be ${rule?.[1]}.`,
  );
}

export function trialsOf(
  total: Expression,
  family: FamilyName,
  variables: Variables,
): Float64Array {
  return checked(total, COUNT, family, variables);
}

export function outcomeOf(
  { observed, failures }: OutcomeParts,
  family: FamilyName,
  variables: Variables,
): Outcome {
  if (failures) {
    const [values, rest] = [observed, failures].map((node) =>
      checked(node, COUNT, family, variables),
    );
    return { values, trials: values.map((value, row) => value + rest[row]) };
  }
  const kind = FAMILIES[family].outcome;
  const isBinary = kind === "binary" || kind === "trials";
  if (kind !== "ordered" && !(isBinary && variables.isFactor(observed)))
    return { values: checked(observed, RULES[kind], family, variables) };
  const { levels, codes } = variables.factor(observed);
  if (levels.length < 2 || (isBinary && levels.length > 2)) {
    variables.source.refuse(
      observed,
      `the family ${family} needs an outcome with two levels${isBinary ? "" : " or more"}, and this has ${levels.length}.`,
      "invalid-data",
    );
  }
  return { values: Float64Array.from(codes), levels };
}

/** Roughly where the outcome lies on the scale of the link, less any offset, and how widely. */
export function linkScale(
  { values, trials }: Outcome,
  family: FamilyName,
  offset: Float64Array,
): { centre: number; spread: number } {
  const { link, outcome } = FAMILIES[family];
  const logit = (p: number): number => Math.log(p / (1 - p));
  const total = (list: Float64Array): number => list.reduce((a, b) => a + b);
  if (outcome === "ordered") return { centre: -meanOf(offset), spread: 1 };
  if (outcome === "binary" || outcome === "trials") {
    const share = (total(values) + 0.5) / ((trials ? total(trials) : values.length) + 1);
    return { centre: logit(share) - meanOf(offset), spread: 1 };
  }
  const forward = { identity: (y: number) => y, log: Math.log, logit }[link];
  const linked = values.map((y, row) => forward(outcome === "count" ? y + 0.5 : y) - offset[row]);
  const centre = meanOf(linked);
  const spread = spreadAbout(centre, linked);
  if (outcome === "real" || family === "lognormal") return { centre, spread };
  if (outcome !== "count") return { centre, spread: Math.max(1, spread) };
  // The log of a rare count is mostly the half that was added to it.
  const rate = (total(values) + 0.5) / total(offset.map((each) => Math.exp(each - offset[0])));
  const isRare = meanOf(values) < 1 && rate > 0;
  return { centre: isRare ? Math.log(rate) - offset[0] : centre, spread: Math.max(1, spread) };
}
