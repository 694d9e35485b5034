// Formulas in lme4's notation. Only `formula` and its types are for users; the rest is for the command and the report.
//
// - `formula(text, { family, priors })` gives an ordinary model. Its data are a table, an object of columns or an array
//   of row objects. `model.formula` is that call as plain JSON, and `isFormula` tells such a model from any other.
// - A cell is missing if it is null, undefined, NaN or "". The model leaves out each row in which a column that it reads
//   has one, and its spec then has a `rows-dropped` warning. `formulaColumns` gives just those columns.
// - The model remembers a `FormulaDescription`, which is plain JSON. `descriptionOf(remembered)` finds it, and
//   `formula(text, { family, priors })` with its fields rebuilds the model. `priorLines` is for printing its priors, and
//   `fittedCurves` for drawing its predictors' effects.
// - New rows may lack `description.outcome.columns`.
// - `parsePriors` turns the texts of `--prior` into `priors`, and `FAMILY_NAMES` lists the values of `--family`.

export { type Curve, fittedCurves } from "./curves.ts";
export {
  descriptionOf,
  type FormulaDescription,
  type FormulaSource,
  priorLines,
} from "./description.ts";
export { FAMILY_NAMES, type FamilyName } from "./families.ts";
export {
  type FormulaModel,
  type FormulaOptions,
  formula,
  formulaColumns,
  formulaRows,
  isFormula,
} from "./formula.ts";
export { parsePriors } from "./priors/text.ts";
export { categoryNumbers } from "./regression.ts";
