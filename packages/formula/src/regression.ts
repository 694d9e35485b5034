// The model itself: a generalised linear mixed model, for some rows.

import { stackNumbers, tf } from "@carom/autodiff/trace";
import { callOf, defineModel, dist, type Model, type ModelBuilder, renumbered } from "@carom/model";
import { DESCRIPTION, type FormulaDescription } from "./description.ts";
import type { Frame } from "./design/frame.ts";
import { groupDesigns } from "./design/groupings.ts";
import { type Column, INTERCEPT } from "./design/matrix.ts";
import { populationDesign } from "./design/population.ts";
import { Variables } from "./design/variables.ts";
import { FAMILIES } from "./families.ts";
import { groupEffects } from "./group-effects.ts";
import type { Notation } from "./notation/formula.ts";
import { outcomeOf, outcomeParts, trialsOf } from "./outcome.ts";
import { labelled, type Prior } from "./priors/choose.ts";
import { readPrior } from "./priors/text.ts";
import { vectorParam } from "./priors/vector.ts";

/** Each grouping's column, under the grouping's name, by which an error about a new group calls it. */
type GroupColumns = Record<string, (number | string)[]>;

function matrixOf(columns: Column[]): tf.Tensor {
  return stackNumbers(
    columns.map(({ values }) => values),
    1,
  ) as tf.Tensor;
}

/** What an ordered outcome's categories are predicted as: its own numbers if it has any, and else 0, 1 and so on. */
export function categoryNumbers(levels: string[]): number[] {
  const numbers = levels.map(Number);
  const areOwn = numbers.every(Number.isFinite) && new Set(numbers).size === levels.length;
  return areOwn ? numbers : [...levels.keys()];
}

function cutpointsParam(
  m: ModelBuilder,
  levels: string[],
  prior: Prior,
  shift: tf.Tensor | number,
): tf.Tensor {
  const stated = readPrior(prior.label, prior.distribution);
  const [centre, spread] = (callOf(stated)?.args ?? []) as number[];
  return m.param("cutpoints", {
    labels: [levels.slice(1).map((level, k) => `${levels[k]}|${level}`)],
    prior: prior.isCentred ? dist.normal(tf.add(centre, shift), spread) : stated,
    constraint: "ordered",
  });
}

/** `frame` may lack the outcome's own columns. */
export function regression(
  description: FormulaDescription,
  notation: Notation,
  frame: Frame,
): { model: Model<GroupColumns>; data: GroupColumns } {
  const { coefficients, means, groupings, outcome } = description;
  const family = FAMILIES[description.family];
  const isOrdered = family.outcome === "ordered";
  const variables = new Variables(notation.source, frame, { ...description.learnt });
  const { columns, offset } = populationDesign(notation, variables, isOrdered);
  const designs = groupDesigns(notation.groups, variables);
  const parts = outcomeParts(notation, description.family);
  const isObserved = outcome.columns.every((name) => frame.columns.has(name));
  const { values, trials } = isObserved
    ? outcomeOf(parts, description.family, variables)
    : {
        values: undefined,
        trials: parts.total && trialsOf(parts.total, description.family, variables),
      };
  const priors = new Map(description.allPriors.map((prior) => [prior.label, prior]));
  const priorOf = (label: string): Prior => priors.get(label) as Prior;

  const model = defineModel<GroupColumns>((m, data) => {
    m.remember(DESCRIPTION, () => description);
    const terms: tf.Tensor[] = [];
    const given: Record<string, tf.Tensor> = trials
      ? { trials: tf.tensor(Array.from(trials)) }
      : {};
    let b: tf.Tensor | undefined;
    if (coefficients.length > 0) {
      const own = coefficients.map((name) => priorOf(labelled("b", name)));
      const weights =
        coefficients[0] === INTERCEPT && own[0].isCentred ? means.slice(1) : undefined;
      b = vectorParam(m, { name: "b", labels: coefficients, priors: own, weights });
      terms.push(tf.dot(matrixOf(columns.filter(({ name }) => coefficients.includes(name))), b));
    }
    if (isOrdered)
      given.cutpoints = cutpointsParam(
        m,
        outcome.levels ?? [],
        priorOf("cutpoints"),
        b ? tf.dot(b, means) : 0,
      );
    for (const { name, lower, upper } of family.auxiliary)
      given[name] = m.param(name, {
        prior: readPrior(name, priorOf(name).distribution),
        lower,
        upper,
      });
    for (const [k, grouping] of groupings.entries())
      terms.push(groupEffects(m, grouping, data[grouping.text], designs[k].blocks.flat(), priorOf));
    if (notation.offsets.length > 0 || terms.length === 0)
      terms.push(tf.tensor(Array.from(offset)));

    const law = family.distribution(
      terms.reduce((sum, term) => tf.add(sum, term)),
      given,
    );
    const numbers = isOrdered ? categoryNumbers(outcome.levels ?? []) : undefined;
    const observed =
      values ??
      offset.map(() =>
        family.outcome === "positive" || family.outcome === "proportion" ? 0.5 : 0,
      );
    m.observe(
      numbers ? renumbered(law, numbers) : law,
      numbers ? observed.map((k) => numbers[k]) : observed,
      { name: outcome.name },
    );
  });
  return { model, data: Object.fromEntries(designs.map(({ text, labels }) => [text, labels])) };
}
