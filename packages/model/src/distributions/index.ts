import { beta, exponential, gamma, inverseGamma, logNormal, uniform, weibull } from "./bounded.ts";
import { categorical, categoricalLogit, orderedLogistic } from "./categories.ts";
import {
  bernoulli,
  bernoulliLogit,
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
import {
  dirichlet,
  multivariateNormal,
  multivariateNormalCholesky,
  multivariateStudentT,
} from "./multivariate.ts";
import { ar1, randomWalk } from "./series.ts";
import { cauchy, laplace, logistic, normal, studentT } from "./symmetric.ts";

export const dist = {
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
  poisson,
  poissonLog,
  negativeBinomial,
  categorical,
  categoricalLogit,
  orderedLogistic,
  mixture,
  truncated,
  censored,
} satisfies Record<DistributionName, unknown>;
