// The Bouncy Particle Sampler (Bouchard-Côté, Vollmer and Doucet, 2018). The particle bounces off
// the density's contours at the rate at which its motion lowers the log density.

import { addScaled, CaromError, dot, type Sampler } from "@carom/core";
import { type Dynamics, Process, WHOLE_VELOCITY } from "@carom/pdmp";

export function bouncyDynamics(refreshRate?: number): Dynamics {
  return {
    channels: 1,
    refreshRate,
    drawVelocity(random, out) {
      random.fillNormal(out);
    },
    signedRates(velocity, gradient, out) {
      out[0] = -dot(velocity, gradient);
    },
    jump(_, velocity, gradient) {
      const scale = (-2 * dot(velocity, gradient)) / dot(gradient, gradient);
      addScaled(velocity, scale, gradient, velocity);
      return WHOLE_VELOCITY;
    },
  };
}

export const bps: Sampler = {
  name: "bps",
  description: "Bouncy Particle Sampler: reflects the velocity in the gradient, and refreshes it",
  options: {
    refreshRate: {
      description:
        "how often the velocity is drawn afresh, for each unit of time; tuned unless given",
      range: "non-negative",
    },
  },
  start(context) {
    if (context.velocity?.every((component) => component === 0)) {
      throw new CaromError("invalid-option", "A BPS velocity must not be zero.");
    }
    return new Process(context, bouncyDynamics(context.options.refreshRate));
  },
  caveat({ refreshRate }) {
    if (refreshRate !== 0) return undefined;
    return "With refreshRate 0, BPS may never reach parts of the posterior. Use a positive rate.";
  },
};
