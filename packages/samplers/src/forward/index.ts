// Forward event-chain Monte Carlo (Michel, Durmus and Sénécal, 2020). Events arrive as in BPS, but
// the velocity's part along the gradient is drawn afresh at each, and the rest turns a little. So
// it needs no refreshment, which is what makes BPS diffuse. The speed is always √d.

import {
  addScaled,
  bouncing,
  CaromError,
  type Dynamics,
  defineSampler,
  dot,
  pdmp,
  type RandomStream,
} from "carom/plugin";

function rescale(vector: Float64Array, length: number): void {
  const factor = length / Math.sqrt(dot(vector, vector));
  for (let i = 0; i < vector.length; i++) vector[i] *= factor;
}

class ForwardEvents implements Dynamics {
  readonly channels = 1;
  readonly signedRates = bouncing.signedRates;
  readonly refreshRate: number;
  private readonly speed: number;
  /** The length of the noise that is added to the unit direction across the gradient. */
  private readonly noise: number;

  constructor(dimension: number, turning: number, refreshRate: number) {
    this.refreshRate = refreshRate;
    this.speed = Math.sqrt(dimension);
    // Events come at a rate of order √d, so the direction is forgotten in a time of order 1/turning.
    this.noise = Math.sqrt(Math.expm1(turning / this.speed));
  }

  drawVelocity(random: RandomStream, out: Float64Array): void {
    rescale(random.fillNormal(out), this.speed);
  }

  jump(_: number, velocity: Float64Array, gradient: Float64Array, random: RandomStream): void {
    const across = velocity.length - 1;
    if (across === 0) {
      velocity[0] = -velocity[0];
      return;
    }
    const square = dot(gradient, gradient);
    const along = dot(velocity, gradient);
    const rest = Math.max(1e-12, dot(velocity, velocity) - (along * along) / square);
    const spread = this.noise * Math.sqrt(rest / across);
    for (let i = 0; i <= across; i++) velocity[i] += spread * random.normal();
    addScaled(velocity, -dot(velocity, gradient) / square, gradient, velocity);

    // The new angle to the gradient has the sphere's own law, weighted by its cosine.
    const sine = Math.exp(-random.exponential() / across);
    rescale(velocity, this.speed * sine);
    addScaled(velocity, this.speed * Math.sqrt((1 - sine * sine) / square), gradient, velocity);
  }
}

export const forward = defineSampler({
  name: "forward",
  description: "Forward event-chain: bounces at random angles, and so needs no refreshment",
  needs: ["gradient"],
  isotropic: true,
  options: {
    turning: {
      description:
        "how quickly events rotate the part of the velocity that is orthogonal to the gradient",
      type: "number",
      above: 0,
      max: 100,
      default: 1.5,
    },
    refreshRate: {
      description: "the rate at which the whole velocity is refreshed",
      type: "number",
      min: 0,
      default: 0,
    },
  },
  start(context) {
    const { target, velocity, options } = context;
    if (velocity && Math.abs(dot(velocity, velocity) / target.dimension - 1) > 1e-6) {
      throw new CaromError("invalid-option", "A Forward event-chain velocity must have length √d.");
    }
    return pdmp(context, new ForwardEvents(target.dimension, options.turning, options.refreshRate));
  },
});
