// The side of targets that runs them. It never loads TensorFlow.js; "./define" does.

export { CompiledTarget } from "./compiled.ts";
export * from "./family.ts";
export { Preconditioned } from "./preconditioned.ts";
export { type Factor, Scale } from "./scale.ts";
export * from "./spec.ts";
export * from "./validate.ts";
