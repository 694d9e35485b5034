export type { MapFamily } from "./family.ts";
export { factorisingWork, factorSpread, withFixedFactor } from "./fixed.ts";
export { SparseHessian } from "./hessian/index.ts";
export { LatentGaussian } from "./latent.ts";
export { NO_SKEW, type Skew, type Warp, withSkews, withWarps } from "./warps.ts";
