// The Zig-Zag sampler (Bierkens, Fearnhead and Roberts, 2019). Each coordinate moves at speed 1,
// and turns round at the rate at which its own motion lowers the log density.

import { CaromError, type Sampler } from "@carom/core";
import { type Dynamics, Process } from "@carom/pdmp";

export function zigzagDynamics(dimension: number): Dynamics {
  return {
    channels: dimension,
    refreshRate: 0,
    drawVelocity(random, out) {
      for (let i = 0; i < out.length; i++) out[i] = random.uniform() < 0.5 ? -1 : 1;
    },
    signedRates(velocity, gradient, out) {
      for (let i = 0; i < out.length; i++) out[i] = -velocity[i] * gradient[i];
    },
    jump(channel, velocity) {
      velocity[channel] = -velocity[channel];
      return channel;
    },
  };
}

export const zigzag: Sampler = {
  name: "zigzag",
  description: "Zig-Zag: flips one coordinate of the velocity at each event",
  options: {
    refreshRate: {
      description: "how often the whole velocity is drawn afresh, for each unit of time",
      range: "non-negative",
      default: 0,
    },
  },
  start(context) {
    if (context.velocity?.some((component) => Math.abs(component) !== 1)) {
      throw new CaromError("invalid-option", "Each entry of a Zig-Zag velocity must be -1 or 1.");
    }
    const { refreshRate = 0 } = context.options;
    return new Process(context, { ...zigzagDynamics(context.target.dimension), refreshRate });
  },
};
