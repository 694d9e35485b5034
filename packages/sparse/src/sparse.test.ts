import { cholesky, Random } from "@carom/core";
import { Kernel, PLAIN, sharedMemory } from "@carom/wasm";
import { expect, test } from "vitest";
import {
  columnsOf,
  factorPattern,
  isPattern,
  minimumDegree,
  placeOfEntry,
  sparseCode,
  sparseOperations,
} from "./index.ts";

const random = new Random(1, "sparse");
const normals = (length) => random.fillNormal(new Float64Array(length));

function graphOf(n, edges) {
  const graph = Array.from({ length: n }, () => new Set());
  for (const [a, b] of edges) {
    if (a === b) continue;
    graph[a].add(b);
    graph[b].add(a);
  }
  return graph.map((set) => [...set]);
}

function ordered(graph) {
  const order = minimumDegree(graph);
  expect([...order].sort((a, b) => a - b)).toEqual([...graph.keys()]);
  const places = [];
  order.forEach((variable, k) => {
    places[variable] = k;
  });
  return Array.from(order, (variable) => graph[variable].map((other) => places[other]));
}

/** A positive definite matrix with a random pattern: its dense form, and its entries in the factor's places. */
function randomMatrix(n, density) {
  const below = () => Math.floor(n * random.uniform());
  const graph = ordered(
    graphOf(
      n,
      Array.from({ length: density * n }, () => [below(), below()]),
    ),
  );
  const pattern = factorPattern(graph);
  const [dense, entries] = [new Float64Array(n * n), new Float64Array(pattern.rows.length)];
  graph.forEach((others, j) => {
    for (const i of [j, ...others.filter((other) => other > j)]) {
      const entry = i === j ? others.length + 0.1 : random.uniform() * 2 - 1;
      dense[i * n + j] = dense[j * n + i] = entries[placeOfEntry(pattern, i, j)] = entry;
    }
  });
  return { pattern, dense, entries };
}

function plain(op, pattern, a, b = a) {
  const out = new Float64Array(b.length);
  sparseOperations[op](pattern, out, a, b);
  return out;
}

function inKernel(op, pattern, a, b = a) {
  const shared = sharedMemory(1 << 20);
  const place = (values) => {
    const vector = shared.vector(values.length);
    vector.set(values);
    return vector;
  };
  const table = (index) => {
    const { buffer, byteOffset } = shared.vector(index.length);
    new Int32Array(buffer, byteOffset, index.length).set(index.map((at) => 8 * at));
    return byteOffset;
  };
  const [out, scratch] = [normals(b.length), normals(pattern.starts.length)].map(place);
  const room = {
    out: out.byteOffset,
    a: place(a).byteOffset,
    b: place(b).byteOffset,
    scratch: scratch.byteOffset,
    table,
  };
  const kernel = new Kernel(shared);
  kernel.routine(PLAIN, (routine) => sparseCode(routine, op, pattern, room));
  kernel.finish()();
  return out;
}

const close = (values, digits = 11) => Array.from(values, (value) => expect.closeTo(value, digits));
const CASES = [
  [1, 0],
  [2, 2],
  [9, 1],
  [12, 9],
  [30, 1],
  [41, 4],
];

test.each(CASES)(
  "with %d variables and %d edges for each, all agree with dense algebra",
  (n, density) => {
    const { pattern, dense, entries } = randomMatrix(n, density);
    expect(isPattern(pattern)).toBe(true);
    const columns = columnsOf(pattern);
    const whole = cholesky(dense, n);
    const [b, weights] = [normals(n), normals(entries.length)];
    const weighed = (at) =>
      plain("factor", pattern, at).reduce((sum, x, p) => sum + x * weights[p], 0);
    const slopes = entries.map(
      (x, p) => (weighed(entries.with(p, x + 1e-6)) - weighed(entries.with(p, x - 1e-6))) / 2e-6,
    );
    for (const run of [plain, inKernel]) {
      const lower = run("factor", pattern, entries);
      expect([...lower]).toEqual(
        close(Array.from(pattern.rows, (i, p) => whole[i * n + columns[p]])),
      );
      const x = run("solveTransposed", pattern, lower, run("solve", pattern, lower, b));
      expect([...b]).toEqual(
        close(b.map((_, i) => x.reduce((sum, entry, j) => sum + dense[i * n + j] * entry, 0))),
      );
      expect([...run("factorAdjoint", pattern, lower, weights)]).toEqual(close(slopes, 5));
      expect(run("factor", pattern, entries.with(0, -1))[0]).toBeNaN();
    }
  },
);

test("the order leaves no fill in a hierarchy, and little in a grid", () => {
  const nested = graphOf(
    1021,
    Array.from({ length: 1020 }, (_, i) => [
      [i + 1, 0],
      [i + 1, i < 20 ? 0 : 1 + (i % 20)],
    ]).flat(),
  );
  expect(factorPattern(ordered(nested)).rows.length).toBe(1021 + 2020);
  const side = 60;
  const edges = Array.from({ length: side * side }, (_, i) => [
    [i, i % side > 0 ? i - 1 : i],
    [i, i >= side ? i - side : i],
  ]);
  const grid = graphOf(side * side, edges.flat());
  expect(factorPattern(ordered(grid)).rows.length).toBeLessThan(
    factorPattern(grid).rows.length / 3,
  );
  expect(factorPattern(grid, 1000)).toBeUndefined();
});

test("a pattern that could lead out of its arrays is not one", () => {
  const { starts, rows } = randomMatrix(9, 2).pattern;
  for (const damaged of [
    { starts, rows: rows.with(1, 9) },
    { starts: starts.with(1, 0), rows },
    { starts, rows: [...rows] },
  ])
    expect(isPattern(damaged)).toBe(false);
});
