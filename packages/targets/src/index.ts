// The side of targets that runs them. It never loads TensorFlow.js; "./define" does.

export { CompiledTarget } from "./compiled.ts";
export { type Factor, factorFault, joinRows } from "./factors.ts";
export * from "./family.ts";
export { Preconditioned } from "./preconditioned.ts";
export type * from "./regression.ts";
export {
  hyperparametersOf,
  isReparameterisation,
  type Reparameterisation,
} from "./reparameterised.ts";
export { Scale } from "./scale.ts";
export * from "./spec.ts";
export { SparseDensity } from "./spikes/density.ts";
export { keepsPlanes, type RowsFactor, type Spiked, SpikedFrame } from "./spikes/frame.ts";
export * from "./spikes/funnel.ts";
export { findLocations } from "./spikes/locations.ts";
export { isSpiked } from "./spikes/validate.ts";
export * from "./validate.ts";
