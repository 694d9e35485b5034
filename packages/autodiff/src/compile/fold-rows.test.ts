import { Random } from "@carom/core";
import { expect, test } from "vitest";
import { compile, foldRows, interpret, operationCount } from "../index.ts";
import { tf, trace } from "../trace/index.ts";

const N = 400;
const random = new Random(1, "rows");
const column = () => [...random.fillNormal(new Float64Array(N))];
const [x, w, y] = [column(), column(), column()];
const design = x.map((each, i) => [1, each, w[i], each + w[i]]); // Of rank 3.
const [group, other] = [(i) => (i < 397 ? i % 2 : 2 + (i % 2)), (i) => +(i % 5 < 2)].map((of) =>
  x.map((_, i) => of(i)),
);
const by = (values, index = group) => tf.gather(values, tf.tensor1d(index, "int32"));
const normal = (residual, sd) =>
  tf.sum(tf.sub(tf.square(tf.div(residual, sd)).mul(-0.5), tf.log(sd)));
const graphOf = (f) => trace((next) => ({ value: f(next([4]), next([]), tf.exp(next([]))) })).graph;

function expectSame(graph, folded, point, tolerance) {
  const program = compile(folded);
  program.input.set(point);
  program.run();
  const expected = interpret(graph, point).flatMap((output) => [...output]);
  const scale = Math.max(...expected.map(Math.abs));
  program.outputs
    .flatMap((output) => [...output])
    .forEach((value, k) => {
      expect(Math.abs(value - expected[k])).toBeLessThan(tolerance * scale);
    });
}

test.each([
  ["a design matrix", true, (b, a, sd) => normal(tf.sub(y, tf.add(a, tf.dot(design, b))), sd)],
  [
    "one that is transposed",
    true,
    (b, _, sd) => normal(tf.sub(tf.dot(b, tf.transpose(design)), y), sd),
  ],
  [
    "columns one by one",
    true,
    (b, a, sd) => normal(tf.sub(y, tf.mul(b.sum(), x).add(tf.mul(w, a.sin()))), sd),
  ],
  ["a mean alone", true, (_, a, sd) => normal(tf.sub(y, a), sd)],
  [
    "plain sums and dots",
    true,
    (b, a) => tf.dot(y, tf.dot(design, b)).add(tf.sum(tf.sub(a, tf.mul(x, a)).neg())),
  ],
  [
    "an intercept for each group, of which some have a single row",
    true,
    (b, a, sd) => normal(tf.sub(y, by(b).add(tf.mul(a, x))), sd),
  ],
  [
    "a slope and a scale for each group",
    true,
    (b, a) => normal(tf.sub(y, tf.mul(by(b), x).add(a)), tf.exp(by(b.sin()))),
  ],
  ["crossed groups", true, (b, _, sd) => normal(tf.sub(y, by(b).add(by(b.square(), other))), sd)],
  ["counts by group", true, (b) => tf.sum(tf.mul(y, by(b)).sub(by(b).exp()))],
  ["groups with a logistic likelihood", false, (b) => tf.sum(tf.softplus(tf.mul(by(b), x)))],
  ["a logistic likelihood", false, (b) => tf.sum(tf.softplus(tf.dot(design, b)))],
  ["a scale for each row", false, (b, a) => normal(tf.sub(y, a), tf.exp(tf.dot(design, b).div(9)))],
  ["a cube", false, (_, a) => tf.sum(tf.sub(y, a).square().mul(tf.sub(x, a)))],
  ["a quotient of vectors", false, (_, a, sd) => tf.sum(tf.div(sd, tf.sub(y, a.add(20))))],
  ["a maximum", false, (_, a) => tf.max(tf.mul(x, a))],
])("%s", (_, folds, f) => {
  const graph = graphOf(f);
  const folded = foldRows(graph);
  expect(operationCount(folded) < operationCount(graph) / 8).toBe(folds);
  for (let k = 0; k < 5; k++)
    expectSame(graph, folded, random.fillNormal(new Float64Array(6)), 1e-12);
});

test("Unix times keep the digits that the normal equations would lose", () => {
  const times = x.map((each) => 1.7e9 + Math.round(100 * each));
  const graph = graphOf((b, a, sd) => normal(tf.sub(y, tf.add(a, tf.mul(b.sum(), times))), sd));
  const point = Float64Array.of(2 ** -7, 0, 0, 0, -1.7e9 * 2 ** -7, 0);
  expect(interpret(foldRows(graph), point)[0][0] / interpret(graph, point)[0][0]).toBeCloseTo(1, 7);
});
