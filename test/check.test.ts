// The sampler check passes right samplers, and catches each planted fault with the check that should.

import { addScaled, copy, dot } from "carom/plugin";
import { checkSampler } from "carom/testing";
import { expect, test } from "vitest";
import { carom } from "./support/command.ts";
import { atEvents, bps, mala, plugin, thinning } from "./support/faulty.ts";

const failures = ({ results }) => results.filter(({ status }) => status === "failed");

/** The first failure of this kind, without running the checks that come after it. */
async function firstFailure(sampler, check) {
  const onResult = (result) => {
    if (result.status === "failed" && result.check === check) throw result;
  };
  return checkSampler(sampler, { onResult }).then(
    () => undefined,
    (result) => result,
  );
}

test.each([
  "zigzag",
  "bps",
  "forward",
  "boomerang",
  "hmc",
  "nuts",
  "rwm",
  "mala",
  "coordinate",
  "slice",
])("%s passes", async (name) => {
  const plugins = ["mala", "coordinate", "slice"].map((each) => `docs/examples/${each}.ts`);
  const report = await checkSampler(name, { plugins });
  expect(report.results.filter(({ status }) => status !== "passed")).toEqual([]);
  expect(report).toMatchObject({ sampler: name, seed: 1, passed: true });
  const isPdmp = ["zigzag", "bps", "forward", "boomerang", "coordinate"].includes(name);
  expect(report.results.some(({ target }) => target.includes("spike-and-slab"))).toBe(isPdmp);
});

test.each([
  ["MALA", mala()],
  ["thinning", thinning(12)],
])("%s passes before its fault is planted", async (_, sampler) => {
  expect(failures(await checkSampler(sampler))).toEqual([]);
});

const reversing = {
  refreshRate: 0,
  jump: (_, velocity) => velocity.set(velocity.map((each) => -each)),
};
const eager = {
  signedRates: (velocity, gradient, out) => out.fill(-1.1 * dot(velocity, gradient)),
};
const uncounted = plugin((context) => bps().start({ ...context, work: { ...context.work } }));

test.each([
  ["MALA with no accept step", mala({ accept: false }), "invariance", "accept step"],
  ["MALA with no proposal correction", mala({ correct: false }), "invariance", "correction"],
  ["a bounce that reverses, with no refreshment", bps(reversing), "convergence", "refreshed"],
  ["a rate 10% too high", bps(eager), "invariance", "rates"],
  ["thinning from too low a bound", thinning(1.5), "invariance", "bound"],
  ["draws at events, as steps", atEvents((step) => ({ step })), "invariance", "at an event"],
  [
    "draws at events, past the limit",
    atEvents((step, velocity) => ({ step, velocity })),
    "invariance",
    "positions at events are not draws",
  ],
  [
    "draws at events, with the overshoot hidden",
    atEvents((step, velocity) => ({ step: (limit) => Math.min(limit, step()), velocity })),
    "invariance",
    "stops at its limit",
  ],
  ["Math.random", mala({ uniform: Math.random }), "reproducibility", "Math.random"],
  ["a gradient left out of the state", mala({ saved: false }), "restoration", "state"],
  ["proposals left uncounted", mala({ count: false }), "costs", "work.proposals came to 0"],
  ["events left uncounted", uncounted, "costs", "work.events came to 0"],
])("catches %s", async (_, sampler, check, words) => {
  expect(await firstFailure(sampler, check)).toMatchObject({
    check,
    message: expect.stringContaining(words),
  });
});

test("more effort sees a bias of 1% in the variances, and the combined test gives advice", async () => {
  // Random-walk Metropolis on a power of the density.
  const tempered = (power) =>
    plugin(({ target, position, random }) => {
      const proposal = position.slice();
      const step = () => {
        let level = target.logDensity(position);
        for (let k = 0; k < 8; k++) {
          addScaled(
            position,
            2 / Math.sqrt(proposal.length),
            random.fillNormal(proposal),
            proposal,
          );
          const next = target.logDensity(proposal);
          if (power * (level - next) > random.exponential()) continue;
          copy(proposal, position);
          level = next;
        }
      };
      return { position, step, stride: 1 };
    });
  const invariance = async (sampler, effort) => {
    const results = [];
    const onResult = (result) => {
      results.push(result);
      if (result.target === "all of those together") throw result;
    };
    await checkSampler(sampler, { effort, onResult }).catch(() => {});
    return failures({ results });
  };
  expect(await invariance(tempered(0.99), 1)).toEqual([]);
  expect((await invariance(tempered(0.99), 6)).at(-1).message).toMatch(
    /^Pooled .* 1\.0[01]\d times .*--effort 60 .*accept step/,
  );
  await expect(checkSampler("rwm", { effort: 0 })).rejects.toThrow("from 1 to");
});

test("the command catches BPS with no refreshment on a round Gaussian, and exits 1", () => {
  const { status, stdout } = carom("check-sampler", "bps", "--set", "refreshRate=0", "--seed", "7");
  expect(status).toBe(1);
  expect(stdout).toMatch(/^FAIL {2}convergence, on a round Gaussian.*\n.*refreshed/m);
  expect(stdout).not.toMatch(/^FAIL {2}invariance/m);
  expect(stdout).toContain("with seed 7");
});
