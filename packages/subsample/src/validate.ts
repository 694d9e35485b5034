// Checks a regression that has come from a file or from another machine.

import { validateGraph } from "@carom/autodiff";
import { isVector, type Regression, type Strided, type TargetSpec } from "@carom/targets";
import { LIKELIHOODS } from "./likelihoods.ts";
import { entryOf, MOST_PARAMETERS } from "./predictor.ts";

const isCount = (value: number): boolean => Number.isSafeInteger(value) && value >= 0;

export function isRegression(regression: Regression, { graph, variables }: TargetSpec): boolean {
  const { family, rows, outcome, trials, offset, predictors, weights, constants, rest } =
    regression;
  const d = graph.inputSize;
  const isColumn = (column: Strided<ArrayLike<number>>, kind: unknown = Float64Array): boolean =>
    column?.values?.constructor === kind &&
    [column.first, column.stride].every(isCount) &&
    column.first + (rows - 1) * column.stride < column.values.length;
  const isSound =
    Object.hasOwn(LIKELIHOODS, family) &&
    d <= MOST_PARAMETERS &&
    [rows - 1, regression.otherRows].every(isCount) &&
    [outcome, trials, offset].every((column) => isColumn(column)) &&
    constants instanceof Float64Array &&
    isVector(weights, constants.length * d) &&
    Array.isArray(predictors);
  if (!isSound) return false;
  const fits = ({ column, coefficient, groups }: Regression["predictors"][number]): boolean => {
    if (!isColumn(column) || !isCount(coefficient)) return false;
    if (!groups) return coefficient < constants.length;
    let i = isColumn(groups, Int32Array) ? 0 : -1;
    while (i >= 0 && i < rows && entryOf(groups, i) >>> 0 < constants.length - coefficient) i++;
    return i === rows;
  };
  validateGraph(rest);
  const shared = new Array<number[]>(new LIKELIHOODS[family]().shared).fill([1, d]).flat();
  const sizes = graph.outputs.slice(0, 2 + variables.length).map((id) => graph.nodes[id].size);
  return (
    predictors.every((predictor) => predictor && fits(predictor)) &&
    rest.inputSize === d &&
    rest.outputs.map((id) => rest.nodes[id].size).join() === [...sizes, ...shared].join()
  );
}
