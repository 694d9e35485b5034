// Hamiltonian Monte Carlo (Duane, Kennedy, Pendleton and Roweth, 1987), with leapfrog steps that are exact on
// a standard Gaussian, and that shorten where the posterior is stiff.

import { defineSampler, hamiltonian } from "carom/plugin";

export const hmc = defineSampler({
  name: "hmc",
  description: "Hamiltonian Monte Carlo, with an integrator that is exact on a whitened Gaussian",
  needs: ["gradient"],
  options: {
    targetAcceptance: {
      description: "the acceptance rate to which the step size is tuned",
      type: "number",
      above: 0,
      below: 1,
      default: 0.9,
    },
    stepSize: {
      description: "the largest leapfrog step size, after preconditioning; tuned unless given",
      type: "number",
      above: 0,
    },
    duration: {
      description: "the mean integration time, after preconditioning; tuned unless given",
      type: "number",
      above: 0,
    },
  },
  statistics: {
    divergences: {
      description: "transitions that diverged at every step size tried",
      report: "total",
    },
    strains: {
      description: "trajectories whose step size had to be cut to an eighth, or less",
      report: "total",
    },
    retries: {
      description: "trajectories that were tried again with a smaller step size",
      report: "total",
    },
  },
  start: (context) => hamiltonian(context, context.options),
  warnings(_, { divergences }) {
    const message =
      `HMC diverged ${divergences === 1 ? "once" : `${divergences} times`}, even with a far smaller step size, ` +
      "so it may have missed a part of the posterior, such as the neck of a funnel, and the draws " +
      "may be biased. Try tighter priors on the scales. A hard boundary or a discontinuity " +
      "in the density causes divergences too, but no bias.";
    return divergences > 0 ? [{ code: "divergences", message }] : [];
  },
});
