// A plugin whose steps take a set time, so that a run lasts long enough to be disturbed on any machine.

/** Its source. Some of its chains fail at the step `failAfter`. Neither option changes the draws. */
export const SLOW = `import { defineSampler } from "carom/plugin";
const cell = new Int32Array(new SharedArrayBuffer(4));
export default defineSampler({
  name: "slow",
  description: "a random walk that waits",
  options: { wait: { description: "ms", type: "number", default: 0 }, failAfter: { description: "steps", type: "number", default: 0 } },
  start({ target, position, random, options, work }) {
    const state = { level: target.logDensity(position), steps: 0, isDoomed: random.uniform() < 0.3 };
    return { position, state, step() {
      if (++state.steps % 10 === 0) Atomics.wait(cell, 0, 0, options.wait);
      if (state.isDoomed && state.steps === options.failAfter) throw new Error("doomed");
      const next = position.map((x) => x + 1.5 * random.normal());
      const level = target.logDensity(next);
      work.proposals++;
      if (random.uniform() < Math.exp(level - state.level)) { position.set(next); state.level = level; work.accepted++; }
    } };
  },
});`;

export const PAIR = `import { defineModel, dist } from "carom";
export default defineModel((m) => { m.param("a", { prior: dist.normal(3, 1), shape: [2] }); });`;

/** Writes both with a scratch `file`. `slow` gives the arguments that fit the one with the other. */
export function slowFiles(file) {
  const pair = file("pair.ts", PAIR);
  const plugin = ["--plugin", file("slow.mjs", SLOW)];
  const slow = (wait) => [
    pair,
    ...plugin,
    "--sampler",
    "slow",
    "--set",
    `wait=${wait}`,
    "--seed",
    "1",
  ];
  return { pair, plugin, slow };
}
