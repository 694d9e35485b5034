// Tunes a step size until proposals are accepted as often as the sampler asks.

import type { TunableStep } from "@carom/core";

/** Failures count once the error has changed sign this often, and so the size is nearly right. */
const SETTLED = 8;
const BACK_OFF = 0.8;
/** A wall makes steps of any size fail, so there is an end to it. */
const MOST_BACK_OFFS = 7;

/**
 * Stochastic approximation on the log of the size, with Kesten's rule: the gain falls only when
 * the error changes sign. So a size that is wrong by many orders is put right quickly, and a size
 * that is nearly right settles on what suits the whole run.
 */
export class StepTuner {
  private readonly step: TunableStep;
  private reversals = 0;
  private lastError = 0;
  private ceiling: number;
  private backOffs = 0;

  constructor(step: TunableStep) {
    this.step = step;
    this.ceiling = step.largest ?? 1e100;
  }

  /** Returns false, and changes nothing, if the acceptance is not a probability. */
  update(): boolean {
    const { step } = this;
    const error = step.acceptance - step.targetAcceptance;
    if (!(step.acceptance >= 0 && step.acceptance <= 1 && Number.isFinite(error))) return false;
    if (error * this.lastError < 0) this.reversals++;
    this.lastError = error;
    if (step.failed && this.reversals >= SETTLED && this.backOffs++ < MOST_BACK_OFFS) {
      this.ceiling = BACK_OFF * step.size;
    }
    const size = step.size * Math.exp((3 * error) / (3 + this.reversals));
    step.size = Math.max(1e-100, Math.min(this.ceiling, size));
    return true;
  }
}
