// The checks on where chains end up. Each gives what is wrong, or nothing.

import type { Driver } from "@carom/inference";
import { departure, NormalityTest, spreadFinding, worstOf } from "./normality.ts";
import { type Rig, stride } from "./rig.ts";

const PARTICLES = 6000;
const STRIDES = 5;
/** The evaluations that one check may take. An expensive sampler gets fewer particles. */
const BUDGET = 1.5e6;
const LEAST_PARTICLES = 200;
/** The highest multiple of all that which may be asked for. It takes hours. */
export const MOST_EFFORT = 10_000;

const TRAVELLERS = 400;
/** Distances are in standard deviations, along the first axis and then each other. */
const POOR_START = [5, 0.5];
const LONGEST_JOURNEY = 512;

function invarianceAdvice({ chain }: Driver): string {
  return chain.velocity
    ? "Check the rates and the jump, that no bound is ever below its rate, and that a step stops at its limit."
    : "Check the accept step, and the correction for a proposal that is not symmetric. A step must not stop at an event.";
}

/** The scores of all the cases, which together show a smaller fault than any one does. */
export class Invariance {
  private readonly effort: number;
  private square = 0;
  private count = 0;
  private advice = "";

  /** `effort` multiplies the number of draws that are moved. */
  constructor(effort: number) {
    this.effort = effort;
  }

  /** Moves exact draws, which must still be draws from the target. */
  check(rig: Rig, falseAlarm: number): string | undefined {
    const random = rig.stream("invariance");
    const affordable = Math.floor(BUDGET / (STRIDES * rig.effort));
    const particles = this.effort * Math.max(LEAST_PARTICLES, Math.min(PARTICLES, affordable));
    const test = new NormalityTest(rig.case.target.dimension);
    for (let n = 0; n < particles; n++) {
      const driver = rig.start(random, rig.draw(random));
      stride(driver, STRIDES);
      test.add(rig.score(driver, random));
    }
    this.square += test.square;
    this.count += test.count;
    this.advice = invarianceAdvice(rig.chain("advice"));
    const fault = test.departure(falseAlarm);
    return fault && `The sampler does not leave the target invariant: ${fault}. ${this.advice}`;
  }

  overall(falseAlarm: number): string | undefined {
    if (this.count === 0) return "No chain could be run.";
    const fault = worstOf([spreadFinding("the draws", this.square, this.count)], falseAlarm);
    return (
      fault &&
      `Pooled over the targets, ${fault}. This test can see a bias that is too small to show on any one ` +
        `target; --effort ${Math.min(MOST_EFFORT, Math.ceil(10 * this.effort))} may show where it is largest. ${this.advice}`
    );
  }
}

/** Starts many chains at one poor point. It fails only if they are still wrong at the very end. */
export function convergence(rig: Rig, falseAlarm: number): string | undefined {
  const random = rig.stream("convergence");
  const far = new Float64Array(rig.case.target.dimension).map((_, i) => POOR_START[Math.min(i, 1)]);
  const drivers = Array.from({ length: TRAVELLERS }, () =>
    rig.start(random, rig.case.fromNormal(far)),
  );
  let fault: string | undefined;
  for (let done = 0, goal = 32; goal <= LONGEST_JOURNEY; done = goal, goal *= 4) {
    for (const driver of drivers) stride(driver, goal - done);
    fault = departure(
      drivers.map((driver) => rig.score(driver, random)),
      falseAlarm,
    );
    if (!fault) return undefined;
  }
  return (
    `Chains from a poor start had not reached the target after ${LONGEST_JOURNEY} times the usual mixing time: ` +
    `${fault}. If invariance holds, the sampler is not ergodic: it may keep to a line, a plane ` +
    "or a shell unless its velocity is refreshed."
  );
}
