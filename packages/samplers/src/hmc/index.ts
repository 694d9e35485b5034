// Hamiltonian Monte Carlo (Duane, Kennedy, Pendleton and Roweth, 1987), with leaps that are exact on
// a standard Gaussian, and that shorten where the posterior is stiff.

import { defineSampler, hamiltonian } from "carom/plugin";

export const hmc = defineSampler({
  name: "hmc",
  description:
    "Hamiltonian Monte Carlo, fitted to the whitened posterior: one gradient if it is Gaussian",
  needs: ["gradient"],
  options: {
    targetAcceptance: {
      description: "what the step size is tuned to",
      type: "number",
      above: 0,
      below: 1,
      default: 0.9,
    },
    stepSize: {
      description: "the longest leap, after preconditioning; tuned unless given",
      type: "number",
      above: 0,
    },
    duration: {
      description: "how long a path lasts on average, after preconditioning; tuned unless given",
      type: "number",
      above: 0,
    },
  },
  statistics: {
    divergences: { description: "paths that no length of leap could follow", report: "total" },
    strains: {
      description: "paths whose leaps had to be 8 times shorter, or more",
      report: "total",
    },
    retries: { description: "paths that were tried again with shorter leaps", report: "total" },
  },
  start: (context) => hamiltonian(context, context.options),
  warnings(_, { divergences }) {
    const message =
      `HMC diverged ${divergences === 1 ? "once" : `${divergences} times`}, even with far shorter leaps, ` +
      "so it may have missed a part of the posterior, such as the neck of a funnel, and the draws " +
      "may be biased. Try a non-centred form or tighter priors. A wall or a step " +
      "in the density causes divergences too, but no bias.";
    return divergences > 0 ? [{ code: "divergences", message }] : [];
  },
});
