// Samplers with planted faults, for the sampler check to find.

import { addScaled, copy, dot, pdmp } from "carom/plugin";

export const plugin = (start, rest) => ({
  name: "faulty",
  description: "has a planted fault",
  needs: ["gradient"],
  start,
  ...rest,
});

export function mala({ accept = true, correct = true, saved = true, count = true, uniform } = {}) {
  return plugin(({ target, position, random, work }) => {
    const [gradient, noise, proposal, next] = [0, 1, 2, 3].map(() => position.slice());
    const state = { gradient, level: target.gradient(position, gradient) };
    const tunable = { size: 1, acceptance: 0, targetAcceptance: 0.574 };
    const step = () => {
      const h = tunable.size;
      addScaled(position, (h * h) / 2, gradient, proposal);
      addScaled(proposal, h, random.fillNormal(noise), proposal);
      const level = target.gradient(proposal, next);
      const back = noise.map((each, i) => each + (h / 2) * (gradient[i] + next[i]));
      const correction = correct ? (dot(noise, noise) - dot(back, back)) / 2 : 0;
      tunable.acceptance = Math.min(1, Math.exp(level - state.level + correction)) || 0;
      if (count) work.proposals++;
      if (accept && (uniform ?? (() => random.uniform()))() >= tunable.acceptance) return;
      if (count) work.accepted++;
      copy(proposal, position);
      copy(next, gradient);
      state.level = level;
    };
    return { position, state: saved ? state : undefined, tunable, step };
  });
}

const bouncing = {
  channels: 1,
  refreshRate: 1,
  drawVelocity: (random, out) => random.fillNormal(out),
  signedRates(velocity, gradient, out) {
    out[0] = -dot(velocity, gradient);
  },
  jump: (_, velocity, gradient) =>
    addScaled(
      velocity,
      (-2 * dot(velocity, gradient)) / dot(gradient, gradient),
      gradient,
      velocity,
    ),
};

export const bps = (changes) => plugin((context) => pdmp(context, { ...bouncing, ...changes }));

/** BPS that thins for itself from a constant times its speed, and never looks for a violation. */
export function thinning(bound) {
  const start = ({ target, position, random, work }) => {
    const velocity = random.fillNormal(position.slice());
    const gradient = position.slice();
    const step = (limit) => {
      const height = bound * Math.sqrt(dot(velocity, velocity));
      const time = Math.min(limit, random.exponential() / (height + 1));
      addScaled(position, time, velocity, position);
      if (time === limit) return time;
      const share = (height + 1) * random.uniform();
      target.gradient(position, gradient);
      work.proposals++;
      if (share > height) random.fillNormal(velocity);
      else if (share < -dot(velocity, gradient)) bouncing.jump(0, velocity, gradient);
      else return time;
      work.events++;
      return time;
    };
    return { position, velocity, step };
  };
  return plugin(start, { needs: ["gradient", "smooth"] });
}

/** BPS that goes on to its next event, whatever it was asked. `dress` makes a chain of that. */
export function atEvents(dress) {
  return plugin((context) => {
    const chain = pdmp(context, bouncing);
    const { position, velocity, state } = chain;
    const toEvent = () => {
      let time = 0;
      for (const before = context.work.events; context.work.events === before; )
        time += chain.step(Infinity);
      return time;
    };
    return { position, state: { state, velocity }, ...dress(toEvent, velocity) };
  });
}
