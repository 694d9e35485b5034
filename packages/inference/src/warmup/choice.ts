// Puts into words why "auto" chose as it did.

import type { Findings } from "../checks/index.ts";
import { isHeavy, type Tuned } from "./tune.ts";

export interface Choice {
  /** Why, in plain words. */
  reason: string;
  /** Each sampler that was piloted. One that was stopped for being slow has a lower limit. */
  pilots: { sampler: string; evaluationsPerEss: number }[];
}

export interface PilotRun {
  sampler: string;
  tuned: Tuned;
  /** Evaluations for each effective draw, with any certified bounds counted. */
  cost: number;
}

function describe({ sampler, tuned, cost }: PilotRun, k: number): string {
  const { divergences, strains } = tuned.statistics;
  const unit = k === 0 ? " evaluations for each effective draw" : "";
  const doubt = divergences > 0 ? " and diverged" : strains > 0 ? " with large energy errors" : "";
  const tails = sampler === "hmc" && isHeavy(tuned) ? ", and met heavy tails or a funnel" : "";
  return `${sampler} took ${tuned.spacing.capped ? "over " : ""}${Math.round(cost)}${unit}${doubt}${tails}`;
}

export function explainChoice(
  runs: PilotRun[],
  facts: Findings & { hasSteps: boolean; hasTail: boolean },
): Choice {
  const sentences = [
    facts.misled.length > 0 &&
      "The gradient does not match the log density, and only samplers with a Metropolis step correct for that.",
    (facts.hasSteps || facts.meetsWall || facts.isSingular) &&
      "The density may have discontinuities or hard boundaries, which only some samplers handle well.",
    facts.hasTail && "There seem to be heavy tails or a second mode, on which HMC mixes slowly.",
    `In a pilot run, ${runs.map(describe).join("; ")}${runs.length === 1 ? ", and no other sampler was needed" : ""}.`,
  ];
  return {
    reason: sentences.filter(Boolean).join(" "),
    pilots: runs.map(({ sampler, cost }) => ({ sampler, evaluationsPerEss: cost })),
  };
}
