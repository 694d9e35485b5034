// A whole formula: its outcome, its terms, and the columns that they read.

import { type Expression, namesIn, partsOf, type Span, textOf, unbracketed } from "./expression.ts";
import { parse } from "./parse.ts";
import { Source } from "./source.ts";
import { expandTerms, isBar, type RightSide } from "./terms.ts";

export interface Sides {
  source: Source;
  outcome: Expression;
  right: Expression;
}

export interface Notation extends RightSide {
  source: Source;
  outcome: Expression;
  /** Every name on the right, even one that is only subtracted. */
  mentioned: (Span & { name: string })[];
  /** What the right-hand side is worked out from. */
  inputs: Expression[];
}

export function parseFormula(text: string): Sides {
  const source = new Source(text, "the formula", "invalid-model");
  const example = 'a formula is an outcome, "~" and terms, as in "y ~ x + (1 | group)".';
  if (/^\s*(~|$)/.test(text)) source.refuse({ start: 0, end: 1 }, example);
  const whole = parse(source);
  if (whole.kind !== "binary" || whole.operator !== "~") return source.refuse(whole, example);
  const outcome = unbracketed(whole.left);
  if (outcome.kind === "binary" && outcome.operator === "~")
    source.refuse(whole, 'there can be only one "~".');
  if (isBar(outcome))
    source.refuse(outcome, "for a number of trials, write cbind(successes, trials - successes).");
  if (namesIn(outcome).length === 0) source.refuse(outcome, "the outcome must name a column.");
  return { source, outcome, right: whole.right };
}

/** The columns that "." stands for: all but those of the outcome and the groupings. */
export function otherColumns({ outcome, right }: Sides, columns: () => string[]): string[] {
  if (!namesIn(right).some(({ name }) => name === ".")) return [];
  const groupings = partsOf(right).flatMap((node) =>
    node.kind === "brackets" && isBar(node.inner) ? [node.inner.right] : [],
  );
  const taken = [outcome, ...groupings].flatMap(namesIn).map(({ name }) => name);
  return columns().filter((name) => name !== "" && !taken.includes(name));
}

export function notationOf({ source, outcome, right }: Sides, rest: string[]): Notation {
  const side = expandTerms(source, right, rest);
  const variables = [
    ...side.terms,
    ...side.groups.flatMap(({ effects, by }) => [...effects.terms, by]),
  ].flat();
  const echo = variables.find((variable) => textOf(variable) === textOf(outcome));
  if (echo) source.refuse(echo, "the outcome can't also be a predictor.");
  return {
    ...side,
    source,
    outcome,
    mentioned: namesIn(right).filter(({ name }) => name !== "."),
    inputs: [...new Set(variables), ...side.offsets],
  };
}
