export { figureSvg } from "./draw.ts";
export type { Axis, Figure, Panel, Series } from "./figure.ts";
export { type Page, pageHtml, type Section } from "./page.ts";
export { narrowPanels } from "./ridges.ts";
export { type Variable, variablePanels } from "./variables.ts";
