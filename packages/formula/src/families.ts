// The families: for each, what its outcome may be, its link, its other parameters and its distribution.

import { tf } from "@carom/autodiff/trace";
import { CaromError, show, suggest } from "@carom/core";
import { type Distribution, dist } from "@carom/model";
import { rounded } from "./priors/choose.ts";
import { spelling } from "./priors/text.ts";

export type OutcomeKind =
  "real" | "positive" | "proportion" | "count" | "binary" | "trials" | "ordered";

/** A parameter beside the linear predictor's. */
interface Auxiliary {
  name: string;
  /** Given the outcome's spread on the scale of the link. */
  prior(spread: number): string;
  lower: number;
  upper?: number;
}

export interface Family {
  outcome: OutcomeKind;
  link: "identity" | "log" | "logit";
  auxiliary: Auxiliary[];
  /** `given` holds the auxiliary parameters by name, and any `trials` or `cutpoints`. */
  distribution(eta: tf.Tensor, given: Record<string, tf.Tensor>): Distribution;
  /** The outcome's mean, with the auxiliary parameters by name. By default, the inverse of the link. */
  mean?(eta: number, given: Record<string, number>): number;
}

const SIGMA: Auxiliary = {
  name: "sigma",
  prior: (spread) => `exponential(${rounded(1 / spread)})`,
  lower: 0,
};
/** Juárez and Steel (2010). Above 1, the mean exists. */
const NU: Auxiliary = { name: "nu", prior: () => "gamma(2, 0.1)", lower: 1 };
const P_ZERO: Auxiliary = { name: "pZero", prior: () => "beta(1, 1)", lower: 0, upper: 1 };

/** It has no units. 95% of this prior is between 0.15 and 370, and the data can take it far beyond. */
function concentration(name: string): Auxiliary {
  return { name, prior: () => "logNormal(2, 2)", lower: 0 };
}

const poisson: Family = {
  outcome: "count",
  link: "log",
  auxiliary: [],
  distribution: (eta) => dist.poissonLog(eta),
};

const negativeBinomial: Family = {
  ...poisson,
  auxiliary: [concentration("dispersion")],
  distribution: (eta, { dispersion }) => dist.negativeBinomial(tf.exp(eta), dispersion),
};

const binomial: Family = {
  outcome: "trials",
  link: "logit",
  auxiliary: [],
  distribution: (eta, { trials }) =>
    trials ? dist.binomialLogit(trials, eta) : dist.bernoulliLogit(eta),
};

export function inverseLink({ link }: Family, eta: number): number {
  return link === "identity" ? eta : link === "log" ? Math.exp(eta) : 1 / (1 + Math.exp(-eta));
}

function zeroInflated(counts: Family): Family {
  return {
    ...counts,
    auxiliary: [...counts.auxiliary, P_ZERO],
    distribution: (eta, given) => dist.zeroInflated(given.pZero, counts.distribution(eta, given)),
    mean: (eta, { pZero }) => (1 - pZero) * inverseLink(counts, eta),
  };
}

function hurdle(counts: Family): Family {
  return {
    ...zeroInflated(counts),
    distribution: (eta, given) => dist.hurdle(given.pZero, counts.distribution(eta, given)),
    mean(eta, { pZero, dispersion }) {
      const mean = Math.exp(eta);
      const logNone = dispersion ? -dispersion * Math.log1p(mean / dispersion) : -mean;
      return ((pZero - 1) * mean) / Math.expm1(logNone);
    },
  };
}

const families = {
  gaussian: {
    outcome: "real",
    link: "identity",
    auxiliary: [SIGMA],
    distribution: (eta, { sigma }) => dist.normal(eta, sigma),
  },
  student: {
    outcome: "real",
    link: "identity",
    auxiliary: [SIGMA, NU],
    distribution: (eta, { sigma, nu }) => dist.studentT(nu, eta, sigma),
  },
  bernoulli: { ...binomial, outcome: "binary" },
  binomial,
  poisson,
  negativeBinomial,
  gamma: {
    outcome: "positive",
    link: "log",
    auxiliary: [concentration("shape")],
    distribution: (eta, { shape }) => dist.gamma(shape, tf.mul(shape, tf.exp(tf.neg(eta)))),
  },
  lognormal: {
    outcome: "positive",
    link: "log",
    auxiliary: [SIGMA],
    distribution: (eta, { sigma }) => dist.logNormal(eta, sigma),
    mean: (eta, { sigma }) => Math.exp(eta + sigma ** 2 / 2),
  },
  beta: {
    outcome: "proportion",
    link: "logit",
    auxiliary: [concentration("phi")],
    distribution: (eta, { phi }) =>
      dist.beta(tf.mul(phi, tf.sigmoid(eta)), tf.mul(phi, tf.sigmoid(tf.neg(eta)))),
  },
  orderedLogistic: {
    outcome: "ordered",
    link: "logit",
    auxiliary: [],
    distribution: (eta, { cutpoints }) => dist.orderedLogistic(eta, cutpoints),
  },
  zeroInflatedPoisson: zeroInflated(poisson),
  zeroInflatedNegativeBinomial: zeroInflated(negativeBinomial),
  zeroInflatedBinomial: zeroInflated(binomial),
  hurdlePoisson: hurdle(poisson),
  hurdleNegativeBinomial: hurdle(negativeBinomial),
} satisfies Record<string, Family>;

export type FamilyName = keyof typeof families;
export const FAMILIES: Readonly<Record<FamilyName, Family>> = families;
export const FAMILY_NAMES = Object.keys(families) as FamilyName[];

const ALIASES = new Map([
  ["normal", "gaussian"],
  ["studentt", "student"],
  ["cumulative", "orderedlogistic"],
  ["ordinal", "orderedlogistic"],
]);

/** It also takes brms's spellings, such as "zero_inflated_negbinomial". */
export function familyNamed(given: unknown): FamilyName {
  const key = spelling(String(given)).replace("negbinomial", "negativebinomial");
  const name = FAMILY_NAMES.find((each) => spelling(each) === (ALIASES.get(key) ?? key));
  if (name) return name;
  throw new CaromError(
    "invalid-option",
    `There is no family ${show(given)}. ${suggest(String(given), FAMILY_NAMES)}`,
  );
}
