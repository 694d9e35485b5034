// The beta-binomial, multinomial, zero-inflated and hurdle distributions. The log probabilities are SciPy 1.18's.

import { compile } from "@carom/autodiff";
import { tf, trace } from "@carom/autodiff/trace";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { dist } from "../index.ts";

vi.spyOn(console, "warn").mockImplementation(() => {}); // TensorFlow.js's banner

const shares = (a, b) => tf.stack([a, b, tf.sub(1, tf.add(a, b))]);
const inflated = (p, rate) => dist.zeroInflated(p, dist.poisson(rate));
const hurdled = (p, rate) => dist.hurdle(p, dist.poisson(rate));

/** A name, a distribution with two arguments, those arguments, a value and its log probability. */
const CASES = [
  ["betaBinomial", (a, b) => dist.betaBinomial(10, a, b), [2, 0.7], 0, -4.6558792761481325],
  ["betaBinomial", (a, b) => dist.betaBinomial(10, a, b), [2, 0.7], 4, -2.90005676907505],
  ["betaBinomial", (a, b) => dist.betaBinomial(10, a, b), [2, 0.7], 10, -1.2959147800410964],
  ["betaBinomial", (a, b) => dist.betaBinomial(5000, a, b), [30, 40], 2000, -6.715547389322026],
  [
    "multinomial",
    (a, b) => dist.multinomial(9, shares(a, b)),
    [0.2, 0.3],
    [1, 0, 8],
    -4.957390779577443,
  ],
  [
    "multinomial",
    (a, b) => dist.multinomial(9, shares(a, b)),
    [0.2, 0.3],
    [2, 3, 4],
    -2.464515960140268,
  ],
  [
    "multinomial",
    (a, b) => dist.multinomial(1e6, shares(a, b)),
    [0.2, 0.3],
    [200300, 299900, 499800],
    -14.182053595781326,
  ],
  ["zeroInflated", inflated, [0.3, 1.5], 0, -0.7848434517769158],
  ["zeroInflated", inflated, [0.3, 1.5], 2, -1.738891908282349],
  ["hurdle", hurdled, [0.3, 1.5], 0, Math.log(0.3)],
  ["hurdle", hurdled, [0.3, 1.5], 2, -1.4864094493568953],
  ["hurdle", hurdled, [0.3, 1e-9], 1, -0.3566749444387325],
  [
    "hurdle",
    (p, mean) => dist.hurdle(p, dist.negativeBinomial(mean, 1.5)),
    [0.3, 4],
    3,
    -2.324552100074076,
  ],
  ["hurdle", (p, rate) => dist.hurdle(p, dist.gamma(2, rate)), [0.3, 3], 0, Math.log(0.3)],
  ["hurdle", (p, rate) => dist.hurdle(p, dist.gamma(2, rate)), [0.3, 3], 0.5, -0.3525975471624582],
].map(([name, make, args, x, logProb]) => ({ name, make, args, x, logProb }));

test.each(CASES)("$name $args at $x has SciPy's value, and its gradient", (each) => {
  const { make, args, x, logProb } = each;
  const { graph } = trace((next) => ({ value: tf.sum(make(next([]), next([])).logProb(x)) }));
  const program = compile(graph);
  const at = (point) => {
    program.input.set(point);
    program.run();
    return [program.outputs[0][0], ...program.outputs[1]];
  };
  const [value, ...gradient] = at(args);
  expect(value).toBeCloseTo(logProb, 8);
  for (const [i, arg] of args.entries()) {
    const [up, down] = [1 + 1e-5, 1 - 1e-5].map((factor) => at(args.with(i, factor * arg))[0]);
    // As slopes in the argument's logarithm.
    expect(arg * gradient[i]).toBeCloseTo((up - down) / 2e-5, 3);
  }
});

test.each(CASES.filter(({ logProb }) => logProb > -7))(
  "$name $args draws $x as often as it should",
  (each) => {
    const { make, args, x, logProb } = each;
    const [N, values] = [20_000, [x].flat()];
    const draws = make(...args).draw({ shape: Array.isArray(x) ? [N, x.length] : [N], seed: 1 });
    let count = 0;
    for (let n = 0; n < N; n++)
      count += values.every((value, k) => draws[n * values.length + k] === value);
    const p = values.every(Number.isInteger) ? Math.exp(logProb) : 0;
    expect(Math.abs(count / N - p)).toBeLessThanOrEqual(4 * Math.sqrt((p * (1 - p)) / N));
  },
);

test.each([
  [() => dist.multinomial(3, [0.5, 0.5]).logProb([1, 1]), /sum of the counts/],
  [() => dist.zeroInflated(0.5, dist.gamma(2, 1)).logProb(1), /See dist.hurdle/],
  [() => dist.hurdle(0.5, dist.normal(0, 1)).logProb(1), /count or positive number/],
  [() => dist.hurdle(1.5, dist.poisson(1)), /pZero/],
])("%s is refused", (action, message) => expect(action).toThrow(message));

test("a negative binomial's shared dispersion gives what one for each row gives", () => {
  const counts = fc.array(fc.nat(60), { minLength: 4, maxLength: 9 });
  fc.assert(
    fc.property(counts, fc.integer({ min: -20, max: 20 }), (k, logDispersion) => {
      const [shared, own] = [[], [k.length]].map((shape) => {
        const { graph } = trace((next) => {
          const dispersion = tf.broadcastTo(tf.exp(next([])), shape);
          return { value: tf.sum(dist.negativeBinomial(7, dispersion).logProb(k)) };
        });
        const program = compile(graph);
        program.input.set([logDispersion]);
        program.run();
        return program.outputs.map(([value]) => value);
      });
      for (const i of [0, 1]) expect(shared[i]).toBeCloseTo(own[i], 9);
    }),
    { seed: 1, numRuns: 15 },
  );
});
