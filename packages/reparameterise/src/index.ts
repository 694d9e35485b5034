export type { MapFamily } from "./family.ts";
export { factorisingWork, inputAt, withFixedFactor } from "./fixed.ts";
export { SparseHessian } from "./hessian/index.ts";
export { LatentGaussian } from "./latent.ts";
export { withLinearFactor } from "./linearised.ts";
export { NO_SKEW, type Skew, type Warp, withSkews, withWarps } from "./warps.ts";
