// The Bouncy Particle Sampler (Bouchard-Côté, Vollmer and Doucet, 2018). The particle bounces off
// the density's contours at the rate at which its motion lowers the log density.

import { bouncing, CaromError, defineSampler, pdmp } from "carom/plugin";

export const bps = defineSampler({
  name: "bps",
  description: "Bouncy Particle Sampler: reflects the velocity in the gradient, and refreshes it",
  needs: ["gradient"],
  isotropic: true,
  options: {
    refreshRate: {
      description: "the rate at which the velocity is refreshed; tuned unless given",
      type: "number",
      min: 0,
    },
  },
  start(context) {
    if (context.velocity?.every((component) => component === 0)) {
      throw new CaromError("invalid-option", "A BPS velocity must not be zero.");
    }
    return pdmp(context, { ...bouncing, refreshRate: context.options.refreshRate });
  },
  warnings({ refreshRate }) {
    const message =
      "With refreshRate 0, BPS may never reach parts of the posterior. Use a positive rate.";
    return refreshRate === 0 ? [{ code: "sampler-options", message }] : [];
  },
});
