export { figureSvg } from "./draw.ts";
export type { Axis, Figure, Panel, Series } from "./figure.ts";
export {
  axisFor,
  levelsPanel,
  rowsPanel,
  type Spread,
  spreadOf,
  spreadSeries,
} from "./intervals.ts";
export { type Page, pageHtml, type Section } from "./page.ts";
export { PredictiveCheck } from "./predictive.ts";
export { narrowPanels } from "./ridges.ts";
export { type Variable, variablePanels } from "./variables.ts";
