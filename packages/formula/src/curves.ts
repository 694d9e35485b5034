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
}

const POINTS = 41;

function gridOf({ range, levels = [] }: Predictor): Cell[] {
  if (!range) return levels;
  const [low, high] = range;
  return Array.from(
    { length: POINTS },
    (_, k) => (low * (POINTS - 1 - k) + high * k) / (POINTS - 1),
  );
}

/** `drawsOf` gives all the draws of a variable by its name, such as "b[0]" or "sigma". */
export function fittedCurves(
  description: FormulaDescription,
  drawsOf: (name: string) => ArrayLike<number>,
): Curve[] {
  const { coefficients, predictors, outcome } = description;
  if (coefficients.length === 0) return [];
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

  const curveOf = (predictor: Predictor): Curve => {
    const x = gridOf(predictor);
    const cells = predictors.map((each): [string, Cell[]] => [
      each.column,
      each === predictor ? x : x.map(() => each.typical),
    ]);
    const frame = { columns: new Map(cells), rows: [...x.keys()] };
    const variables = new Variables(notation.source, frame, { ...description.learnt });
    const { columns, offset } = populationDesign(notation, variables, isOrdered);
    const kept = columns.filter(({ name }) => coefficients.includes(name));
    const draws = x.map((_, row) =>
      Float64Array.from(given, (_, n) =>
        meanAt(
          kept.reduce((eta, { values }, j) => eta + values[row] * b[j][n], offset[row]),
          n,
        ),
      ),
    );
    return { predictor: predictor.column, isContinuous: !!predictor.range, x, draws };
  };
  const varied = new Set(
    notation.terms
      .flat()
      .flatMap(namesIn)
      .map(({ name }) => name),
  );
  return predictors.flatMap((predictor) => {
    try {
      return varied.has(predictor.column) ? [curveOf(predictor)] : [];
    } catch (thrown) {
      // A term such as log(a - b) may have no value where one column is held and the other moves.
      if (thrown instanceof CaromError && thrown.code === "invalid-data") return [];
      throw thrown;
    }
  });
}
