// The side of targets that runs them. It never loads TensorFlow.js; "./define" does.

export { CompiledTarget } from "./compiled.ts";
export { Preconditioned, type Scale, unitScale } from "./preconditioned.ts";
export * from "./spec.ts";
