// The side of targets that loads TensorFlow.js.

export { type AnisotropicOptions, anisotropic } from "./anisotropic.ts";
export { defineTarget, type Target, type TargetOptions } from "./density.ts";
export { type GaussianOptions, gaussian, type StudentTOptions, studentT } from "./elliptical.ts";
export { explained } from "./explain.ts";
export { callUserCode, traceUserCode } from "./user-code.ts";
