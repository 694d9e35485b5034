import { beta, exponential, gamma, inverseGamma, logNormal, uniform, weibull } from "./bounded.ts";
import { keepingCalls } from "./calls.ts";
import { categorical, categoricalLogit, orderedLogistic } from "./categories.ts";
import {
  bernoulli,
  bernoulliLogit,
  betaBinomial,
  binomial,
  binomialLogit,
  negativeBinomial,
  poisson,
  poissonLog,
} from "./counts.ts";
import type { DistributionName } from "./edges.ts";
import { icar } from "./icar.ts";
import { censored, truncated } from "./limited.ts";
import { lkjCholesky } from "./lkj.ts";
import { mixture } from "./mixture.ts";
import { multinomial } from "./multinomial.ts";
import {
  dirichlet,
  multivariateNormal,
  multivariateNormalCholesky,
  multivariateStudentT,
} from "./multivariate.ts";
import { ar1, randomWalk } from "./series.ts";
import { spikeAndSlab } from "./spike-and-slab.ts";
import { cauchy, laplace, logistic, normal, studentT } from "./symmetric.ts";
import { hurdle, zeroInflated } from "./zeros.ts";

export const dist = keepingCalls({
  normal,
  studentT,
  cauchy,
  laplace,
  logistic,
  logNormal,
  exponential,
  gamma,
  inverseGamma,
  beta,
  uniform,
  weibull,
  dirichlet,
  multivariateNormal,
  multivariateNormalCholesky,
  multivariateStudentT,
  lkjCholesky,
  ar1,
  randomWalk,
  icar,
  bernoulli,
  bernoulliLogit,
  binomial,
  binomialLogit,
  betaBinomial,
  multinomial,
  poisson,
  poissonLog,
  negativeBinomial,
  categorical,
  categoricalLogit,
  orderedLogistic,
  mixture,
  truncated,
  censored,
  zeroInflated,
  hurdle,
  spikeAndSlab,
} satisfies Record<DistributionName, unknown>);
