// The suite that any sampler can be put through.

import { CaromError } from "@carom/core";
import { subsamples, unmetNeed } from "@carom/inference";
import { CASES, type Case, lopsided, round } from "./cases.ts";
import { costs } from "./costs.ts";
import { convergence, Invariance } from "./distribution.ts";
import { reproducibility, restoration } from "./replay.ts";
import { Rig, type Subject } from "./rig.ts";
import { canStick, spiked } from "./spiked.ts";
import { subsampled } from "./subsampled.ts";

export { MOST_EFFORT } from "./distribution.ts";

export interface CheckResult {
  check: "invariance" | "convergence" | "reproducibility" | "restoration" | "costs";
  /** What it was run on. */
  target: string;
  /** A check is skipped on a target that lacks something the sampler needs. */
  status: "passed" | "failed" | "skipped";
  /** Why, unless it passed. */
  message?: string;
}

/** The cases on which every check is run. One has a closed form, and one has none. */
const MAIN_CASES = [round, lopsided];

/** The chance that a right sampler fails, shared out equally among the checks that use chance. */
const FALSE_ALARM = 0.001 / (CASES.length + 3 + MAIN_CASES.length);

function outcome(run: () => string | undefined): Pick<CheckResult, "status" | "message"> {
  try {
    const message = run();
    return message ? { status: "failed", message } : { status: "passed" };
  } catch (error) {
    if (!(error instanceof CaromError)) throw error;
    return { status: "failed", message: error.message };
  }
}

export function* runChecks(subject: Subject, effort: number): Generator<CheckResult> {
  const rigs = new Map<Case, Rig>();
  function* over(
    cases: readonly Case[],
    check: CheckResult["check"],
    run: (rig: Rig) => string | undefined,
  ): Generator<CheckResult> {
    for (const each of cases) {
      const { name: target, hasSteps = false } = each;
      const unmet = unmetNeed(subject.sampler, { hasSteps, elliptical: each.target.elliptical });
      const runOnRig = (): string | undefined => {
        const rig = rigs.get(each) ?? new Rig(subject, each);
        rigs.set(each, rig);
        return run(rig);
      };
      if (unmet) yield { check, target, status: "skipped", message: `It ${unmet}.` };
      else yield { check, target, ...outcome(runOnRig) };
    }
  }

  const sticky = canStick(subject) ? [spiked] : [];
  const invariance = new Invariance(effort);
  yield* over([...CASES, ...sticky], "invariance", (rig) => invariance.check(rig, FALSE_ALARM));
  yield {
    check: "invariance",
    target: "all of those together",
    ...outcome(() => invariance.overall(FALSE_ALARM)),
  };
  yield* over(MAIN_CASES, "convergence", (rig) => convergence(rig, FALSE_ALARM));
  yield* over(MAIN_CASES, "reproducibility", reproducibility);
  yield* over([...MAIN_CASES, ...sticky], "restoration", restoration);
  yield* over(MAIN_CASES, "costs", costs);

  if (!subsamples(subject.sampler, subject.options, subsampled.target.dimension)) return;
  yield* over([subsampled], "invariance", (rig) => new Invariance(effort).check(rig, FALSE_ALARM));
  yield* over([subsampled], "restoration", restoration);
  yield* over([subsampled], "costs", costs);
}
