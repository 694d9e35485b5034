// A graph whose repeated rows are merged gives what the whole one gives.

import { Random } from "@carom/core";
import { expect, test } from "vitest";
import { interpret } from "../interpret.ts";
import { tf, trace } from "../trace/index.ts";
import { mergeRows } from "./merge-rows.ts";

const N = 300;
const random = new Random(1, "rows");
const column = (levels) => Array.from({ length: N }, () => Math.floor(levels * random.uniform()));
const [group, y] = [column(4), column(2)];
const design = column(3).map((x, i) => [1, x, y[i] * x, i % 2]);
const logistic = (eta) => eta.mul(y).sub(eta.softplus()).sum();

test.each([
  ["a gather", true, (x) => logistic(x.gather(group))],
  ["a design matrix", true, (x) => logistic(tf.dot(design, x).add(x.gather(group)))],
  ["rows that all differ", false, (x) => logistic(x.gather(group).add(tf.linspace(0, 1, N)))],
  ["rows that are read in order", false, (x) => logistic(x.gather(group).cumsum().div(N))],
])("%s: merged is %s", (_, isMerged, logDensity) => {
  const graph = trace((next) => ({ value: logDensity(next([4])) })).graph;
  const merged = mergeRows(graph, N);
  expect(merged.nodes.some(({ size }) => size === N)).toBe(!isMerged);
  const input = random.fillNormal(new Float64Array(4));
  const [found, expected] = [merged, graph].map((each) =>
    interpret(each, input).flatMap((output) => [...output]),
  );
  expect(found).toEqual(expected.map((value) => expect.closeTo(value, 9)));
});
