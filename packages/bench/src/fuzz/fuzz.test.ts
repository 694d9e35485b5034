import { expect, test } from "vitest";
import { checkModel } from "./check.ts";
import { STEPS } from "./generate.ts";

const seeds = (count) => Array.from({ length: count }, (_, k) => k + 1);
const faultsOf = (findings) =>
  findings.flatMap(({ steps, faults }) => faults.map((fault) => `${steps}: ${fault}`));

test("random models over every operation have no fault", () => {
  const findings = seeds(400).map((seed) => checkModel(seed));
  expect(faultsOf(findings)).toEqual([]);
  const checked = new Set(findings.flatMap(({ steps, points }) => (points > 0 ? steps : [])));
  expect(Object.keys(STEPS).filter((name) => !checked.has(name))).toEqual([]);
  expect(findings.filter(({ cells }) => cells > 0).length).toBeGreaterThan(340);
});

test("nor have those in which a comparison or a wall meets a value that is not finite", () => {
  expect(
    faultsOf([640, 7310, 15159, 15411, 115823, 124166].map((seed) => checkModel(seed))),
  ).toEqual([]);
});

test("nor have those in which a greatest or least entry ties with its own copy", () => {
  expect(faultsOf([100200, 101368, 103513].map((seed) => checkModel(seed)))).toEqual([]);
});

const swapped = (from, to) => (traced) => ({
  ...traced,
  graph: {
    ...traced.graph,
    nodes: traced.graph.nodes.map((node) => (node.op === from ? { ...node, op: to } : node)),
  },
});

test.each([
  ["the gradient is not the density's", swapped("chainDiv", "chainMul")],
  ["the value differs when the inputs are data", swapped("softplus", "exp")],
  [
    "a cell with a bound holds a jump or a wall",
    (traced) => ({ ...traced, hasSteps: false, hasWalls: false }),
  ],
])("a damaged model is caught: %s", (fault, damage) => {
  expect(seeds(200).some((seed) => checkModel(seed, damage).faults.includes(fault))).toBe(true);
});
