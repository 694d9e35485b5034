// The dynamics of Zig-Zag and of BPS, which a kernel can also follow on a Gaussian.

import { addScaled, dot } from "@carom/core";
import type { Dynamics } from "./dynamics.ts";

/** Each coordinate moves at speed 1, and is a channel of its own. */
export const flipping: Omit<Dynamics, "channels"> = {
  flipsChannel: true,
  drawVelocity(random, out) {
    for (let i = 0; i < out.length; i++) out[i] = random.uniform() < 0.5 ? -1 : 1;
  },
  signedRates(velocity, gradient, out) {
    for (let i = 0; i < out.length; i++) out[i] = -velocity[i] * gradient[i];
  },
  jump(channel, velocity) {
    velocity[channel] = -velocity[channel];
  },
};

/** The velocity is a standard Gaussian, and is reflected in the gradient. */
export const bouncing: Dynamics = {
  channels: 1,
  drawVelocity(random, out) {
    random.fillNormal(out);
  },
  signedRates(velocity, gradient, out) {
    out[0] = -dot(velocity, gradient);
  },
  jump(_, velocity, gradient) {
    const scale = (-2 * dot(velocity, gradient)) / dot(gradient, gradient);
    addScaled(velocity, scale, gradient, velocity);
  },
};

/** Whether the dynamics are these, with nothing changed but the refreshment rate. */
export function follows(dynamics: Dynamics, standard: Omit<Dynamics, "channels">): boolean {
  const parts = ["drawVelocity", "signedRates", "jump", "flow"] as const;
  return parts.every((part) => dynamics[part] === standard[part]);
}
