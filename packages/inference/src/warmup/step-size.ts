// Tunes a step size until proposals are accepted as often as the sampler asks.

import type { TunableStep } from "@carom/core";

/**
 * Stochastic approximation on the log of the size, with Kesten's rule: the gain falls only when
 * the error changes sign. So a size that is wrong by many orders is put right quickly, and a size
 * that is nearly right settles on what suits the whole run.
 */
export class StepTuner {
  private readonly step: TunableStep;
  private reversals = 0;
  private lastError = 0;

  constructor(step: TunableStep) {
    this.step = step;
  }

  /** Returns false, and changes nothing, if the acceptance is not a probability. */
  update(): boolean {
    const { step } = this;
    const error = step.acceptance - step.targetAcceptance;
    if (!(step.acceptance >= 0 && step.acceptance <= 1 && Number.isFinite(error))) return false;
    if (error * this.lastError < 0) this.reversals++;
    this.lastError = error;
    const size = step.size * Math.exp((3 * error) / (3 + this.reversals));
    step.size = Math.max(1e-100, Math.min(1e100, size));
    return true;
  }
}
