// Slice sampling (Neal, 2003) along a random direction, as a plugin. It tunes its own interval's width.

import { type Adapter, addScaled, copy, defineSampler, dot } from "carom/plugin";

export default defineSampler({
  name: "slice",
  description: "slice sampling along a random direction, with no gradient",
  isotropic: true,

  start({ target, position, random }) {
    const direction = new Float64Array(target.dimension);
    const point = new Float64Array(target.dimension);
    const state = { logDensity: target.logDensity(position) };
    const knobs = { width: 4 };
    let distance = 0;

    function step(): void {
      random.fillNormal(direction);
      const length = Math.sqrt(dot(direction, direction));
      const level = state.logDensity - random.exponential();
      // Place an interval at random about the position, and shrink it until a point is in the slice.
      let left = -knobs.width * random.uniform();
      let right = left + knobs.width;
      for (;;) {
        distance = left + (right - left) * random.uniform();
        addScaled(position, distance / length, direction, point);
        const logDensity = target.logDensity(point);
        if (Number.isFinite(logDensity) && logDensity >= level) {
          copy(point, position);
          state.logDensity = logDensity;
          return;
        }
        if (distance < 0) left = distance;
        else right = distance;
      }
    }

    // Warm-up moves the width towards 8 times the mean distance that a step covers.
    const adapter: Adapter = {
      knobs,
      update() {
        knobs.width += 0.02 * (8 * Math.abs(distance) - knobs.width);
      },
    };
    return { position, state, step, adapter };
  },
});
