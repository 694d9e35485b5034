export { Expansion } from "./expansion.ts";
export { findRegression } from "./find.ts";
export { findMode, type Mode } from "./mode.ts";
export { Obstacle } from "./predictor.ts";
export { Rest } from "./rest.ts";
export { Terms } from "./terms.ts";
export { isRegression } from "./validate.ts";
