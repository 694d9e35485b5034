// The Coordinate sampler (Wu and Robert, 2020), as a plugin. The particle moves along one axis at a
// time. The plugin says only how it moves: event times and thinning are found for it.

import { defineSampler, dot, pdmp } from "carom/plugin";

export default defineSampler({
  name: "coordinate",
  description: "Coordinate sampler: moves along one axis at a time",
  needs: ["gradient"],
  options: {
    refreshRate: {
      description: "how often the axis is drawn afresh, for each unit of time",
      type: "number",
      min: 0,
      default: 0.5,
    },
  },

  start(context) {
    const d = context.target.dimension;
    return pdmp(context, {
      channels: 1,
      refreshRate: context.options.refreshRate,

      // Any axis, either way. At speed d, every coordinate gets a turn in a time of about 1.
      drawVelocity(random, out) {
        const axis = Math.floor(d * random.uniform());
        out.fill(0);
        out[axis] = random.uniform() < 0.5 ? -d : d;
      },

      // Events arrive at the rate at which the log density falls.
      signedRates(velocity, gradient, out) {
        out[0] = -dot(velocity, gradient);
      },

      // Go uphill, along an axis that is chosen in proportion to its slope.
      jump(_channel, velocity, gradient, random) {
        let total = 0;
        for (let i = 0; i < d; i++) total += Math.abs(gradient[i]);
        let axis = 0;
        let rest = total * random.uniform() - Math.abs(gradient[0]);
        while (rest > 0 && axis < d - 1) rest -= Math.abs(gradient[++axis]);
        velocity.fill(0);
        velocity[axis] = gradient[axis] < 0 ? -d : d;
      },
    });
  },
});
