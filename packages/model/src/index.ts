import { normal } from "./distributions/normal.ts";

export type { ModelBuilder, ParamOptions } from "./builder.ts";
export type { Distribution } from "./distribution.ts";
export { defineModel, type Model } from "./model.ts";

export const dist = { normal };
