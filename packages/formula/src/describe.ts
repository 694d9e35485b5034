// Studies the rows that a formula is fitted to, and settles all that later rows must follow.

import { show, type Warning } from "@carom/core";
import { aliasedColumns, aliasedScales } from "./aliasing.ts";
import type { FormulaDescription, FormulaSource, Predictor } from "./description.ts";
import type { Cell, Frame } from "./design/frame.ts";
import { type GroupDesign, groupDesigns } from "./design/groupings.ts";
import { type Column, INTERCEPT } from "./design/matrix.ts";
import { meanOf, rangeOf, spreadAbout } from "./design/moments.ts";
import { populationDesign } from "./design/population.ts";
import { rankOf } from "./design/rank.ts";
import { type Learnt, Variables } from "./design/variables.ts";
import { FAMILIES } from "./families.ts";
import { namesIn, partsOf, textOf } from "./notation/expression.ts";
import type { Notation } from "./notation/formula.ts";
import { linkScale, type Outcome, outcomeOf, outcomeParts } from "./outcome.ts";
import { labelled } from "./priors/choose.ts";
import { choosePriors, type Scales } from "./priors/defaults.ts";
import { SPIKE } from "./priors/text.ts";
import { separation } from "./separation.ts";

/** The nearest name that a variable may have and that is not yet `taken`, which it joins. */
function freeName(text: string, taken: Set<string>): string {
  const stem = text.replace(/[^\p{L}\p{N}]+/gu, "_").replace(/^_|_$/g, "") || "x";
  let name = stem;
  for (let k = 2; taken.has(name); k++) name = `${stem}_${k}`;
  taken.add(name);
  return name;
}

function rootMeanSquare({ values }: Column): number {
  return spreadAbout(0, values) || 1;
}

/** A mean under this share of its column's size is a rounding error, as after scale() or poly(). */
const CENTRED = 1e-9;

function groupingScales(design: GroupDesign, name: string): Scales["groupings"][number] {
  const columns = design.blocks.flat();
  const means = design.blocks.flatMap((block) =>
    block.map((column, k) => {
      const mean = k > 0 && block[0].name === INTERCEPT ? meanOf(column.values) : 0;
      return Math.abs(mean) > CENTRED * rootMeanSquare(column) ? mean : 0;
    }),
  );
  const spreads = design.blocks.flatMap((block) => {
    const { aliased, spreads } = rankOf(block);
    // An indicator's effect is on the outcome's own scale, however rare its level is.
    return block.map((column, k) => {
      const isIndicator = column.values.every((value) => value === 0 || value === 1);
      if (isIndicator && column.name !== INTERCEPT) return 1;
      return aliased.length === 0 ? spreads[k] : rootMeanSquare(column);
    });
  });
  const blocks = design.blocks.map((block) => block.map((column) => columns.indexOf(column)));
  return {
    name,
    text: design.text,
    effects: columns.map((column) => column.name),
    blocks,
    spreads,
    ...(means.some((mean) => mean !== 0) && { means }),
  };
}

/** Words are sorted by their spelling, which is seldom their order of size. */
function checkOrder(
  { outcome }: Notation,
  { levels = [] }: Outcome,
  variables: Variables,
): Warning[] {
  const isPlain = (level: string): boolean =>
    /^(\d(?!\d)|.$)/u.test(level) || !Number.isNaN(Number(level));
  if (levels.length < 3 || levels.every(isPlain) || variables.listedLevels(outcome)) return [];
  const message =
    `The outcome's levels were put in the order ${levels.map(show).join(" < ")}. To set the order, write ` +
    `factor(${textOf(outcome)}, levels = c(${levels.map(show).join(", ")})) with the levels from least to greatest.`;
  return [{ code: "level-order", message }];
}

function predictorsOf({ terms, offsets }: Notation, { columns }: Frame): Predictor[] {
  const inputs = [...terms.flat(), ...offsets];
  const inFactors = inputs
    .flatMap(partsOf)
    .flatMap((node) => (node.kind === "call" && node.name.endsWith("factor") ? namesIn(node) : []));
  return [...new Set(inputs.flatMap(namesIn).map(({ name }) => name))].map((column) => {
    const cells = columns.get(column) as Cell[];
    if (typeof cells[0] === "number" && !inFactors.some(({ name }) => name === column)) {
      const range = rangeOf(cells as number[]);
      if (cells.some((cell) => cell !== range[0] && cell !== range[1]))
        return { column, typical: meanOf(cells as number[]), range };
    }
    const counts = new Map<Cell, number>();
    for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
    const levels = [...counts.keys()].sort((a, b) => (a < b ? -1 : 1));
    const [typical] = [...counts].reduce((most, each) => (each[1] > most[1] ? each : most));
    return { column, typical, levels };
  });
}

export function describe(
  given: FormulaSource,
  notation: Notation,
  frame: Frame,
  rest: string[],
): { description: FormulaDescription; warnings: Warning[] } {
  const { family, priors } = given;
  const { source } = notation;
  const learnt: Learnt = {};
  const variables = new Variables(source, frame, learnt);
  const parts = outcomeParts(notation, family);
  const outcome = outcomeOf(parts, family, variables);
  const isOrdered = FAMILIES[family].outcome === "ordered";
  const { columns, offset } = populationDesign(notation, variables, isOrdered);
  const { centre, spread } = linkScale(outcome, family, offset);
  if (!(spread > 0 && spread < Infinity))
    source.refuse(
      notation.outcome,
      spread === 0
        ? "the outcome is the same in every row."
        : "the outcome is too large to square.",
      "invalid-data",
    );

  // A spike-and-slab prior looks only at a few columns at a time, so it is no fault that all together fit exactly.
  const selects = !!priors.b?.startsWith(SPIKE);
  const isWide = selects && columns.length >= variables.count;
  // A prior of the user's own may be meant to settle what the data can't, as in a ridge regression.
  const { independent, spreads, aliased } = rankOf(isWide ? columns.slice(0, 1) : columns);
  const keepsAliased = Object.hasOwn(priors, "b");
  const kept = (keepsAliased ? columns : independent).filter(
    ({ name }) => !isOrdered || name !== INTERCEPT,
  );
  const warnings = aliasedColumns(aliased, keepsAliased);
  warnings.push(
    ...separation(
      selects ? [] : independent.filter((column) => kept.includes(column)),
      outcome,
      family,
    ),
  );
  if (isOrdered) warnings.push(...checkOrder(notation, outcome, variables));

  const designs = groupDesigns(notation.groups, variables);
  for (const { term, text, labels } of designs)
    if (labels.every((label) => label === labels[0]))
      source.refuse(
        term.written,
        `${text} has only one group, ${show(labels[0])}.`,
        "invalid-data",
      );
  warnings.push(...aliasedScales(independent, designs, family));
  const groupNames = new Set<string>();
  const groupings = designs.map((design) =>
    groupingScales(design, freeName(design.text, groupNames)),
  );
  const coefficients = kept.map((column) => ({
    name: column.name,
    spread: spreads[independent.indexOf(column)] ?? rootMeanSquare(column),
  }));
  const allPriors = choosePriors(family, priors, { centre, spread, coefficients, groupings });

  const taken = new Set([
    ...allPriors.map(({ label }) => label.split("[")[0]),
    ...groupings.flatMap(({ name }) => [`r_${name}`, `cor_${name}`, `sdCentred_${name}`]),
  ]);
  const { observed, total } = parts;
  const needed = [
    ...notation.inputs,
    ...(total ? [total] : parts.failures ? [notation.outcome] : []),
  ].flatMap(namesIn);
  const stem =
    observed.kind === "call" && observed.name.endsWith("factor")
      ? observed.args[0].value
      : observed;
  const description: FormulaDescription = {
    version: 1,
    ...given,
    outcome: {
      text: textOf(stem),
      name: freeName(textOf(stem).replace(/^(?=\P{L}*\p{N})/u, "y"), taken),
      columns: [...frame.columns.keys()].filter(
        (column) => !needed.some(({ name }) => name === column),
      ),
      ...(outcome.levels && { levels: outcome.levels }),
    },
    columns: [...frame.columns.keys()],
    rest,
    rows: variables.count,
    predictors: predictorsOf(notation, frame),
    coefficients: kept.map(({ name }) => name),
    means: kept.map(({ values }) => meanOf(values)),
    groupings: groupings.map(({ spreads: _, means, ...grouping }) => ({
      ...grouping,
      ...(allPriors.some(
        ({ label, isCentred }) => isCentred && label === labelled(`sd_${grouping.name}`, INTERCEPT),
      ) && { means }),
    })),
    allPriors,
    learnt,
  };
  return { description, warnings };
}
