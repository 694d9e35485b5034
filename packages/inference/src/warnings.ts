// The reasons not to trust a run, in plain words.

import type { SolverFaults } from "@carom/autodiff";
import { type BoundsKind, listed, type Warning, type Work } from "@carom/core";
import { type Inclusion, leastEss, PRECISE_INCLUSION, type Statistics } from "@carom/diagnostics";
import { describeApart } from "./checks/apart.ts";
import { improperAdvice } from "./checks/improper.ts";
import { describeFailures, describeStiffness, totalFaults } from "./checks/solver.ts";
import { drawsOf, type Table } from "./collect/kept.ts";

export interface VariableSummary extends Statistics, Partial<Inclusion> {
  name: string;
}

export interface Evidence {
  variables: VariableSummary[];
  /** Each parameter's elements. Some of them must vary. */
  parameters: VariableSummary[][];
  runaways: string[];
  work: Work;
  bounds: BoundsKind;
  /** Whether the cap on work set any chain's spacing. */
  capped: boolean;
  chains: (Table & { id: number; brokenSegments?: number; solverFaults?: SolverFaults })[];
}

export const MOST_RHAT = 1.01;
export const LEAST_ESS = 400;
/** The share of proposals that may violate their bound before the bias could matter. */
const MOST_VIOLATIONS = 0.001;

/** The first few variables by name, each with its figure if there is one. */
function list(
  variables: VariableSummary[],
  figure?: (variable: VariableSummary) => string,
): string {
  return listed(variables.map((each) => each.name + (figure ? ` (${figure(each)})` : "")));
}

function remedy({ capped }: Evidence): string {
  if (!capped) return "Ask for more draws.";
  return (
    "The chains move so slowly that the cap on work for each draw was reached. Try another " +
    "sampler, dense preconditioning or more draws, and check that the posterior is proper."
  );
}

function disagreement(evidence: Evidence): string | undefined {
  const bad = evidence.variables.filter((each) => each.rhat >= MOST_RHAT);
  if (bad.length === 0) return undefined;
  bad.sort((a, b) => b.rhat - a.rhat || 0);
  const draws = drawsOf(evidence.chains, evidence.variables.indexOf(bad[0]));
  const apart = describeApart(
    bad[0].name,
    evidence.chains.map((chain, k) => ({ ...chain, draws: draws[k] })),
  );
  const modes =
    " If R-hat stays high, the posterior may have several modes (order a mixture's components), " +
    "be a funnel (give its scale a prior that keeps it away from 0), or be improper (add priors).";
  const advice = apart && !evidence.capped ? apart.advice : remedy(evidence) + modes;
  return (
    `The chains disagree, so these results can't be trusted: R-hat is ${MOST_RHAT} or more for ` +
    `${list(bad, (each) => each.rhat.toFixed(3))}. ${apart ? `${apart.where} ` : ""}${advice}`
  );
}

function impropriety(evidence: Evidence): string | undefined {
  const { runaways } = evidence;
  return runaways.length > 0 && disagreement(evidence) ? improperAdvice(runaways) : undefined;
}

function scarcity(evidence: Evidence): string | undefined {
  const { variables, parameters } = evidence;
  const bad = variables.filter((each) => leastEss([each]) < LEAST_ESS);
  if (bad.length > 0) {
    bad.sort((a, b) => leastEss([a]) - leastEss([b]));
    return (
      `There are too few effective draws for reliable estimates: ESS is below ${LEAST_ESS} for ` +
      `${list(bad, (each) => `${Math.floor(leastEss([each]))}`)}. ${remedy(evidence)}`
    );
  }
  const isSettled = ({ mcseInclusion = 1 }: VariableSummary): boolean =>
    mcseInclusion < PRECISE_INCLUSION;
  const unknown = parameters
    .filter((elements) => Number.isNaN(leastEss(elements)) && !elements.some(isSettled))
    .flat();
  if (unknown.length === 0) return undefined;
  return (
    `These results can't be trusted: ESS can't be computed for ${list(unknown)}, because there ` +
    "are too few draws or the chains never moved."
  );
}

/** The ranks of a coefficient's draws can mix well while its inclusion does not. */
function slowModels({ variables }: Evidence): string | undefined {
  const errorOf = ({ mcseInclusion = 0 }: VariableSummary): number => mcseInclusion;
  const bad = variables.filter((each) => {
    const { inclusion: p = 0 } = each;
    return errorOf(each) >= PRECISE_INCLUSION && p * (1 - p) < LEAST_ESS * errorOf(each) ** 2;
  });
  if (bad.length === 0) return undefined;
  bad.sort((a, b) => errorOf(b) - errorOf(a));
  return (
    `The chains moved between models too seldom for reliable inclusion probabilities: their ESS is below ${LEAST_ESS} for ` +
    `${list(bad, (each) => `${each.inclusion?.toFixed(2)} ± ${errorOf(each).toFixed(2)}`)}. Ask for more draws. If that ` +
    "does not help, look for predictors that nearly repeat one another, or that matter only together."
  );
}

function violations({ work, bounds }: Evidence): string | undefined {
  if (bounds === "certified" && work.boundViolations > 0) {
    return (
      `The event rate was above its certified bound at ${work.boundViolations} of ${work.proposals} proposals. That ` +
      "should never happen: it is a fault in Carom, or in a plugin whose rates are not linear in the gradient, " +
      "and the draws may be biased. Please report it, with the model and the seed."
    );
  }
  const share = work.boundViolations / work.proposals;
  if (!(share > MOST_VIOLATIONS)) return undefined;
  return (
    `The event rate was above its estimated bound at ${work.boundViolations} of ${work.proposals} ` +
    `proposals (${(100 * share).toPrecision(2)}%), so events were missed and the draws may be ` +
    'biased. Check the result with the sampler "rwm", which needs no bound.'
  );
}

function brokenSegments({ chains }: Evidence): string | undefined {
  const count = chains.reduce((sum, chain) => sum + (chain.brokenSegments ?? 0), 0);
  if (count === 0) return undefined;
  return (
    `These results can't be trusted: on ${count} of the segments that were checked, the change in log density ` +
    "was not the integral of its slope. The density has a jump, or its gradient is wrong in places, and a " +
    'continuous-time sampler sees neither. Use the sampler "rwm".'
  );
}

function overflow({ variables }: Evidence): string | undefined {
  const bad = variables.filter((each) => !Number.isFinite(each.mean));
  return bad.length > 0 ? `Some draws of ${list(bad)} are NaN or infinite.` : undefined;
}

export function findWarnings(evidence: Evidence): Warning[] {
  const checks = {
    improper: impropriety,
    rhat: disagreement,
    "low-ess": scarcity,
    "model-mixing": slowModels,
    "bound-violations": violations,
    "broken-segments": brokenSegments,
    "ode-failures": ({ chains }: Evidence) => describeFailures(totalFaults(chains)),
    "stiff-ode": ({ chains }: Evidence) => describeStiffness(totalFaults(chains)),
    "not-finite": overflow,
  };
  return Object.entries(checks).flatMap(([code, check]) => {
    const message = check(evidence);
    return message ? [{ code, message }] : [];
  });
}
