// The side of autodiff that loads TensorFlow.js.

export {
  allRowsOf,
  alwaysHolds,
  isData,
  isSummedInto,
  isTracing,
  knownValues,
  precisely,
  untaped,
  withoutWalls,
} from "./known.ts";
export * from "./large-shapes.ts";
export { convertTall, stackNumbers } from "./matrices.ts";
export { cholesky, lowerMask, solve } from "./matrix-functions.ts";
export { type OdeOptions, ode } from "./ode.ts";
export { scan } from "./scan.ts";
export * from "./special-functions.ts";
export * from "./tails.ts";
export { tf } from "./tfjs.ts";
export { type NextInput, type Trace, type Traced, trace } from "./trace.ts";
