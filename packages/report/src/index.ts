export { figureSvg } from "./draw.ts";
export type { Axis, Figure, Panel, Series } from "./figure.ts";
