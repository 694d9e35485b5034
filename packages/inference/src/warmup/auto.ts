// "auto": pilots each sampler that suits the density, in turn, and chooses by their counted work.

import type { Sampler, SamplerOptions } from "@carom/core";
import type { CompiledTarget } from "@carom/targets";
import type { Findings } from "../checks/index.ts";
import { samplerOptions } from "../settings.ts";
import type { Candidate } from "../walker.ts";
import { type Choice, explainChoice, type PilotRun } from "./choice.ts";
import { AUTO } from "./constants.ts";
import { fixedEvaluations } from "./cost.ts";
import { adaptMetric, type Metric, placeOf } from "./metric.ts";
import { type Coordinates, frameAt, type Plan, type Warmup } from "./plan.ts";
import { hasHeavyTail } from "./tails.ts";
import { boundsFor, isHeavy, isHopeless, planOf, type Tuned, tune } from "./tune.ts";

interface Facts extends Findings {
  hasSteps: boolean;
  dimension: number;
  /** A run's fixed costs, in evaluations for each effective draw. */
  overhead: number;
  runs: PilotRun[];
}

interface Entry {
  name: string;
  suits(facts: Facts): boolean;
  options?(facts: Facts): SamplerOptions;
  /** The most evaluations for a draw that it is worth tuning for. */
  cap?: number;
  /** What its cost is multiplied by. RWM takes no gradients, and a sampler that nearly diverged may yet do so. */
  handicap(run: Tuned): number;
  /** Whether it did so well that no other need be tried. */
  settles?(run: Tuned, facts: Facts): boolean;
}

const isBroken = (facts: Facts): boolean =>
  facts.hasSteps || facts.meetsWall || facts.isSingular || facts.misled.length > 0;
const isSound = (run: Tuned): boolean =>
  !run.spacing.capped && run.statistics.divergences === 0 && !isHeavy(run);

const CANDIDATES: Entry[] = [
  {
    name: "hmc",
    suits: (facts) => !isBroken(facts),
    cap: AUTO.hmc.evaluations,
    handicap: (run) =>
      !isSound(run) ? Infinity : run.statistics.strains > 0 ? AUTO.caution.diverged : 1,
    settles: (run) => isSound(run) && run.statistics.strains === 0 && run.memory < AUTO.hmc.memory,
  },
  {
    name: "nuts",
    // It takes a wall for a divergence.
    suits: ({ meetsWall }) => !meetsWall,
    handicap: ({ statistics: { divergences, strains } }) =>
      divergences > 0 ? AUTO.caution.diverged : strains > 0 ? AUTO.caution.strained : 1,
    settles: ({ statistics, spacing }, { dimension, overhead }) =>
      statistics.strains === 0 &&
      spacing.effortPerEss <= AUTO.nearBest * Math.max(1, Math.sqrt(dimension / 5)) + overhead,
  },
  {
    name: "forward",
    suits: ({ misled, isSingular, hasSteps, dimension }) =>
      misled.length === 0 && !isSingular && (!hasSteps || dimension > AUTO.mostForRwm),
    options: ({ runs }) =>
      (runs.at(-1)?.tuned.spacing.effortPerEss ?? 0) > AUTO.hard.evaluations
        ? { turning: AUTO.hard.turning }
        : {},
    handicap: () => 1 / 1.1,
  },
  { name: "rwm", suits: isBroken, handicap: () => 1 / 2 },
];

function drawOf(target: CompiledTarget, metric: Metric): Float64Array {
  const { frame, position } = placeOf(target, metric);
  return frame.locate(position).slice();
}

export function chooseSampler(
  warmup: Warmup,
  mode: Coordinates,
  findings: Findings,
  named: (name: string) => Sampler,
): { plan: Plan; choice: Choice } {
  const { target } = warmup;
  const { dimension, spec } = target;
  const facts: Facts = {
    ...findings,
    hasSteps: spec.hasSteps,
    dimension,
    overhead: fixedEvaluations(target),
    runs: [],
  };
  const candidateOf = (name: string, given?: SamplerOptions): Candidate => ({
    sampler: named(name),
    options: samplerOptions(named(name), given),
    bounds: "estimated",
  });
  // Where HMC is slow its windows have not seen the whole posterior, and so the others share a metric of their own.
  const others = isBroken(facts) && dimension <= AUTO.mostForRwm ? "rwm" : "nuts";
  const metrics: Record<string, Metric> = {};

  let best: { score: number; plan: Plan } | undefined;
  let hasTail = false;
  for (const entry of CANDIDATES.filter(({ suits }) => suits(facts))) {
    const adapter = entry.name === "hmc" ? "hmc" : others;
    metrics[adapter] ??= adaptMetric(
      warmup,
      mode,
      candidateOf(adapter),
      findings.misled.length > 0,
    );
    const metric = metrics[adapter];
    if (entry.name === "hmc") {
      // Its trajectories don't lengthen in a tail.
      hasTail = hasHeavyTail(
        frameAt(target, metric.guide ?? metric.frame),
        target.map,
        drawOf(target, metric),
      );
      if (hasTail || isHopeless(metric)) continue;
    }
    // Each is given only as much work as might let it win.
    const candidate = candidateOf(entry.name, entry.options?.(facts));
    const limit = best && !best.plan.spacing.capped ? 2 * best.score : Infinity;
    const tuned = tune(warmup, metric, candidate, Math.min(limit, entry.cap ?? Infinity));
    const run = { sampler: entry.name, tuned, cost: tuned.spacing.effortPerEss };
    facts.runs.push(run);
    const score = (): number => (run.cost + facts.overhead) * entry.handicap(tuned);
    const leads = (): boolean =>
      score() < (best?.score ?? Infinity) &&
      (!best || best.plan.spacing.capped || !tuned.spacing.capped);
    // Certified bounds only add to the cost, so they are tried only for a sampler that leads without them.
    const { bounds, ratio } =
      entry.name === "forward" && leads()
        ? boundsFor(warmup, metric, candidate)
        : { bounds: warmup.settings.bounds, ratio: 1 };
    run.cost *= ratio;
    if (leads()) best = { score: score(), plan: planOf(warmup, metric, candidate, bounds, tuned) };
    if (isHopeless(metric) || entry.settles?.(tuned, facts)) break;
  }
  const { plan } = best as { plan: Plan };
  return { plan, choice: explainChoice(facts.runs, { ...facts, hasTail }) };
}
