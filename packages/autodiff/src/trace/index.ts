// The side of autodiff that loads TensorFlow.js.

export { knownValues, precisely, untaped } from "./known.ts";
export { cholesky, lowerMask, solve } from "./matrix-functions.ts";
export * from "./special-functions.ts";
export { tf } from "./tfjs.ts";
export { type NextInput, type Trace, type Traced, trace } from "./trace.ts";
