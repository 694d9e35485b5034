// Fitted curves: the outcome's mean against each predictor, with the others held and every group effect at 0.

import { CaromError } from "@carom/core";
import type { FormulaDescription, Predictor } from "./description.ts";
import type { Cell } from "./design/frame.ts";
import { populationDesign } from "./design/population.ts";
import { Variables } from "./design/variables.ts";
import { FAMILIES, inverseLink } from "./families.ts";
import { namesIn } from "./notation/expression.ts";
import { notationOf, parseFormula } from "./notation/formula.ts";
import { categoryNumbers } from "./regression.ts";

export interface Curve {
  predictor: string;
  /** Whether `x` is a grid along a range, and not a list of levels. */
  isContinuous: boolean;
  x: Cell[];
  /** For each of `x`, draws of the outcome's mean. For a binomial outcome that is the mean of one trial. */
  draws: Float64Array[];
  /** If the predictor interacts with another, there is a curve for each of a few values of that one. */
  given?: { column: string; value: Cell };
}

const POINTS = 41;
/** A factor with more levels than this is held at one, even where it interacts. */
const MOST_GIVEN = 6;

function gridOf({ range, levels = [] }: Predictor): Cell[] {
  if (!range) return levels;
  const [low, high] = range;
  return Array.from(
    { length: POINTS },
    (_, k) => (low * (POINTS - 1 - k) + high * k) / (POINTS - 1),
  );
}

/** Its levels, or its mean and the points halfway from there to each end of its range. */
function valuesOf({ range, levels = [], typical }: Predictor): Cell[] {
  if (!range) return levels;
  const centre = Number(typical);
  return [(range[0] + centre) / 2, centre, (centre + range[1]) / 2];
}

/**
 * `drawsOf` gives all the draws of a variable by its name, such as "b[0]" or "sigma". A curve is worked out only
 * when it is asked for. They come in the order of `description.predictors`.
 */
export function* fittedCurves(
  description: FormulaDescription,
  drawsOf: (name: string) => ArrayLike<number>,
): Generator<Curve> {
  const { coefficients, predictors, outcome } = description;
  if (coefficients.length === 0) return;
  const family = FAMILIES[description.family];
  const isOrdered = family.outcome === "ordered";
  const notation = notationOf(parseFormula(description.text), description.rest);
  const b = coefficients.map((_, j) => drawsOf(`b[${j}]`));
  const others = family.auxiliary.map(({ name }) => [name, drawsOf(name)] as const);
  const given = Array.from(b[0], (_, n) =>
    Object.fromEntries(others.map(([name, draws]) => [name, draws[n]])),
  );
  const numbers = isOrdered ? categoryNumbers(outcome.levels ?? []) : [];
  const cutpoints = numbers.slice(1).map((_, k) => drawsOf(`cutpoints[${k}]`));
  const meanAt = (eta: number, n: number): number => {
    if (!isOrdered) return family.mean?.(eta, given[n]) ?? inverseLink(family, eta);
    const rise = (k: number): number =>
      (numbers[k + 1] - numbers[k]) * inverseLink(family, eta - cutpoints[k][n]);
    return cutpoints.reduce((sum, _, k) => sum + rise(k), numbers[0]);
  };

  const isFitted = new Set(coefficients);
  const curveOf = (predictor: Predictor, held?: Curve["given"]): Curve => {
    const x = gridOf(predictor);
    const cells = predictors.map(({ column, typical }): [string, Cell[]] => [
      column,
      column === predictor.column
        ? x
        : x.map(() => (column === held?.column ? held.value : typical)),
    ]);
    const frame = { columns: new Map(cells), rows: [...x.keys()] };
    const variables = new Variables(notation.source, frame, { ...description.learnt });
    const { columns, offset } = populationDesign(notation, variables, isOrdered);
    const kept = columns.filter(({ name }) => isFitted.has(name));
    // Most columns are the same in every row, so each row adds only its changes from the first.
    const first = new Float64Array(given.length);
    const add = (eta: Float64Array, j: number, times: number): void => {
      if (times !== 0) for (let n = 0; n < eta.length; n++) eta[n] += times * b[j][n];
    };
    for (const [j, { values }] of kept.entries()) add(first, j, values[0]);
    const draws = x.map((_, row) => {
      const eta = first.slice();
      for (const [j, { values }] of kept.entries()) add(eta, j, values[row] - values[0]);
      return eta.map((value, n) => meanAt(value + offset[row], n));
    });
    return { predictor: predictor.column, isContinuous: !!predictor.range, x, draws, given: held };
  };

  const terms = notation.terms.map((term) => term.flatMap(namesIn).map(({ name }) => name));
  for (const predictor of predictors) {
    const together = new Set(terms.filter((names) => names.includes(predictor.column)).flat());
    if (together.size === 0) continue;
    const partners = predictors.filter(
      (each) =>
        each !== predictor && together.has(each.column) && valuesOf(each).length <= MOST_GIVEN,
    );
    const partner = partners.find(({ range }) => !range) ?? partners[0];
    try {
      yield* partner
        ? valuesOf(partner).map((value) => curveOf(predictor, { column: partner.column, value }))
        : [curveOf(predictor)];
    } catch (thrown) {
      // A term such as log(a - b) may have no value where one column is held and the other moves.
      if (!(thrown instanceof CaromError && thrown.code === "invalid-data")) throw thrown;
    }
  }
}
