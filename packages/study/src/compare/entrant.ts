// Measures one sampler, with one kind of preconditioning, over several seeds.

import { CaromError, type SamplerOptions, type Warning } from "@carom/core";
import { knobsOf, type Outcome, type PreconditionKind, scalesOf } from "@carom/inference";
import type { TargetSpec } from "@carom/targets";
import { bestRandomWalk } from "@carom/theory";
import { type Sketch, sketch } from "./agreement.ts";
import type { ComparisonResult } from "./results.ts";

export interface Entrant {
  sampler: string;
  precondition: PreconditionKind;
  options: SamplerOptions;
}

export interface Measured extends Entrant {
  runs: ComparisonResult["runs"];
  sketches: Sketch[];
  converged: boolean;
  warnings: Warning[];
}

export type Fitter = (entrant: Entrant, seed: number, density: number) => Promise<Outcome>;

/** Draws this many times closer than usual have an ESS of about an eighth of their number. */
const DENSITY = 8;
const DOUBTS = ["ess-not-reached", "rhat", "improper", "chain-failed"];
/** These are the sampler's own. Any other fault would stop every sampler. */
const OWN_FAULTS = ["plugin", "run-failed", "unsupported-operation"];

function hasConverged({ summary }: Outcome): boolean {
  return !summary.warnings.some(({ code }) => DOUBTS.includes(code));
}

/** A chain that keeps every step has its true ESS, however high. */
function isSaturated({ summary: { cost, chains, draws, tuning } }: Outcome): boolean {
  const keepsAll = cost.events === 0 && tuning.every(({ spacing }) => spacing === 1);
  return cost.minEss > (chains * draws) / 4 && !keepsAll;
}

async function dense(fit: Fitter, entrant: Entrant, seed: number): Promise<Outcome> {
  let outcome = await fit(entrant, seed, DENSITY);
  for (let density = 4 * DENSITY; isSaturated(outcome) && density < 1e4; density *= 4)
    outcome = await fit(entrant, seed, density);
  return outcome;
}

/** Across a single narrow direction, RWM does best with a step far longer than its acceptance rate would choose. */
function longerStep(entrant: Entrant, spec: TargetSpec, { plan }: Outcome): Entrant | undefined {
  const tuned = knobsOf(plan).stepSize;
  if (entrant.sampler !== "rwm" || tuned === undefined) return undefined;
  const scales = scalesOf(spec, plan)?.after;
  if (!scales?.every((scale) => scale > 0 && scale < Infinity)) return undefined;
  const { stepSize } = bestRandomWalk(scales);
  return stepSize > 2 * tuned ? { ...entrant, options: { stepSize } } : undefined;
}

function isBetter(one: Outcome, other: Outcome): boolean {
  const isCheaper = one.summary.cost.evaluationsPerEss < other.summary.cost.evaluationsPerEss;
  return hasConverged(one) && (isCheaper || !hasConverged(other));
}

export async function measureEntrant(
  fit: Fitter,
  given: Entrant,
  spec: TargetSpec,
  seeds: number[],
): Promise<Measured> {
  const measured: Measured = { ...given, runs: [], sketches: [], converged: true, warnings: [] };
  let entrant = given;
  try {
    for (const seed of seeds) {
      let outcome = await dense(fit, entrant, seed);
      const rival = seed === seeds[0] && longerStep(entrant, spec, outcome);
      if (rival) {
        const other = await dense(fit, rival, seed);
        if (isBetter(other, outcome)) [entrant, outcome] = [rival, other];
      }
      const { chains, draws, cost, tuning, warnings } = outcome.summary;
      measured.runs.push({ seed, draws: chains * draws, spacing: tuning[0].spacing, cost });
      measured.sketches.push(sketch(outcome));
      // The ESS asked for may be below what a fit would warn of.
      const isNew = ({ code }: Warning): boolean =>
        code !== "low-ess" && !measured.warnings.some((each) => each.code === code);
      measured.warnings.push(...warnings.filter(isNew));
      if (!hasConverged(outcome)) return { ...measured, converged: false };
    }
    return measured;
  } catch (error) {
    if (!(error instanceof CaromError && OWN_FAULTS.includes(error.code))) throw error;
    return {
      ...measured,
      converged: false,
      warnings: [{ code: "failed", message: error.message }],
    };
  }
}
