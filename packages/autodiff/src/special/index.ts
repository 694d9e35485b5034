// The scalar functions that generated code may call, besides `Math`'s.

import { erf, log1mexp, mod, round, sigmoid, softplus } from "./elementary.ts";
import { countFault } from "./faults.ts";
import { digamma, digammaRise, logBeta, logGamma, stirlingError, stirlingSlope } from "./gamma.ts";
import { logBetaBelow, logGammaAbove, logGammaBelow } from "./incomplete.ts";

export const special = {
  erf,
  log1mexp,
  mod,
  round,
  sigmoid,
  softplus,
  digamma,
  digammaRise,
  stirlingError,
  stirlingSlope,
  logBeta,
  logGamma,
  logBetaBelow,
  logGammaAbove,
  logGammaBelow,
  countFault,
};
