// The Zig-Zag sampler (Bierkens, Fearnhead and Roberts, 2019). Each coordinate moves at speed 1,
// and turns round at the rate at which its own motion lowers the log density.

import { CaromError, defineSampler, flipping, pdmp } from "carom/plugin";

export const zigzag = defineSampler({
  name: "zigzag",
  description: "Zig-Zag: flips one coordinate of the velocity at each event",
  needs: ["gradient"],
  options: {
    refreshRate: {
      description: "the rate at which the whole velocity is refreshed",
      type: "number",
      min: 0,
      default: 0,
    },
  },
  start(context) {
    if (context.velocity?.some((component) => Math.abs(component) !== 1)) {
      throw new CaromError("invalid-option", "Each entry of a Zig-Zag velocity must be -1 or 1.");
    }
    const { refreshRate } = context.options;
    return pdmp(context, { ...flipping, channels: context.target.dimension, refreshRate });
  },
});
