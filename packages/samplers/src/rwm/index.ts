// Random-walk Metropolis with Gaussian proposals: the baseline.

import { addScaled, copy, defineSampler } from "carom/plugin";

export const rwm = defineSampler({
  name: "rwm",
  description: "Random-walk Metropolis: the baseline, with the same density and preconditioner",
  options: {
    stepSize: {
      description: "the proposal's standard deviation, after preconditioning; tuned unless given",
      type: "number",
      above: 0,
    },
  },
  start({ target, position, random, options, work }) {
    const d = target.dimension;
    const proposal = new Float64Array(d);
    const state = { logDensity: target.logDensity(position) };
    // On a round Gaussian the best step is 2.38 / √d, and accepts from 0.44 of proposals in one
    // dimension down to 0.234 in many (Gelman, Roberts and Gilks, 1996).
    const jump = {
      size: options.stepSize ?? 2.38 / Math.sqrt(d),
      acceptance: 0,
      targetAcceptance: 0.234 + 0.206 / d,
    };
    return {
      position,
      state,
      get logDensity() {
        return state.logDensity;
      },
      tunable: options.stepSize === undefined ? jump : undefined,
      step() {
        addScaled(position, jump.size, random.fillNormal(proposal), proposal);
        const logDensity = target.logDensity(proposal);
        const ratio = Number.isFinite(logDensity) ? Math.exp(logDensity - state.logDensity) : 0;
        jump.acceptance = Math.min(1, ratio);
        work.proposals++;
        if (random.uniform() < ratio) {
          work.accepted++;
          copy(proposal, position);
          state.logDensity = logDensity;
        }
      },
    };
  },
});
