export { LatentGaussian } from "./latent.ts";
export { factorSpread, type Warp, withFixedFactor, withWarps } from "./variants.ts";
