// The Boomerang sampler (Bierkens, Grazzi, Kamatani and Roberts, 2020). The particle follows the
// ellipses that keep N(0, I) invariant, and bounces only off the target's difference from that. So
// the nearer warm-up brings the target to N(0, I), the fewer bounces there are.

import { bouncing, defineSampler, dot, type Flow, pdmp } from "carom/plugin";

const ellipses: Flow = {
  move(position, velocity, time) {
    const cos = Math.cos(time);
    const sin = Math.sin(time);
    for (let i = 0; i < position.length; i++) {
      const x = position[i];
      position[i] = cos * x + sin * velocity[i];
      velocity[i] = cos * velocity[i] - sin * x;
    }
  },
  reference(position, out) {
    for (let i = 0; i < out.length; i++) out[i] = -position[i];
    return -dot(position, position) / 2;
  },
  // A cubic term in the log density gives a rate whose period is 2π/3. This is under a third of it.
  longestCell: 0.6,
  // Half the ellipse's major axis.
  reach(position, velocity) {
    const xx = dot(position, position);
    const vv = dot(velocity, velocity);
    return Math.sqrt((xx + vv) / 2 + Math.sqrt((xx - vv) ** 2 / 4 + dot(position, velocity) ** 2));
  },
};

export const boomerang = defineSampler({
  name: "boomerang",
  description: "Boomerang: moves on ellipses, and suits a posterior that is nearly Gaussian",
  needs: ["gradient"],
  options: {
    refreshRate: {
      description: "the rate at which the velocity is refreshed",
      type: "number",
      above: 0,
      default: 1,
    },
  },
  start: (context) =>
    pdmp(context, { ...bouncing, flow: ellipses, refreshRate: context.options.refreshRate }),
});
