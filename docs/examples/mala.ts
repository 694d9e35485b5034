// The Metropolis-adjusted Langevin algorithm (Roberts and Tweedie, 1996), as a plugin.

import { addScaled, copy, defineSampler, dot } from "carom/plugin";

export default defineSampler({
  name: "mala",
  description: "Metropolis-adjusted Langevin: a random walk that drifts uphill",
  needs: ["gradient"],
  options: {
    stepSize: { description: "the noise's size; tuned unless given", type: "number", above: 0 },
  },
  statistics: {
    squaredJump: { description: "how far a step moves, squared", report: "mean" },
  },

  start({ target, position, random, options, work, statistics }) {
    const d = target.dimension;
    // What one step leaves for the next goes in `state`, so that the chain can be saved.
    const gradient = new Float64Array(d);
    const state = { gradient, logDensity: target.gradient(position, gradient) };
    // The rest is scratch space, made once so that a step allocates nothing.
    const noise = new Float64Array(d);
    const proposal = new Float64Array(d);
    const proposalGradient = new Float64Array(d);
    const tunable = { size: options.stepSize ?? 1, acceptance: 0, targetAcceptance: 0.574 };

    function step(): void {
      const h = tunable.size;
      // proposal = position + (h²/2) gradient + h noise
      addScaled(position, (h * h) / 2, gradient, proposal);
      addScaled(proposal, h, random.fillNormal(noise), proposal);
      const logDensity = target.gradient(proposal, proposalGradient);

      // The proposal is not symmetric, so weigh its noise against the noise that would undo it.
      const there = dot(noise, noise);
      addScaled(noise, h / 2, gradient, noise);
      addScaled(noise, h / 2, proposalGradient, noise);
      const correction = (there - dot(noise, noise)) / 2;
      const logRatio = logDensity - state.logDensity + correction;
      tunable.acceptance = Number.isFinite(logRatio) ? Math.min(1, Math.exp(logRatio)) : 0;

      work.proposals++;
      if (random.uniform() >= tunable.acceptance) return;
      work.accepted++;
      for (let i = 0; i < d; i++) statistics.squaredJump += (proposal[i] - position[i]) ** 2;
      copy(proposal, position);
      copy(proposalGradient, gradient);
      state.logDensity = logDensity;
    }

    return {
      position,
      state,
      step,
      stride: 2 * Math.cbrt(d),
      tunable: options.stepSize === undefined ? tunable : undefined,
    };
  },
});
