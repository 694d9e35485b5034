// Both fast back ends against the plain one, on awkward numbers and awkward sizes.

import { Random } from "@carom/core";
import { afterEach, describe, expect, test, vi } from "vitest";
import { interpret } from "../interpret.ts";
import { operations } from "../operations.ts";
import { tf, trace } from "../trace/index.ts";
import { compile, machineFor } from "./compile.ts";

const random = new Random(1, "compile");
const normals = (length) => random.fillNormal(new Float64Array(length));

function run(graph, input, backEnd) {
  const program = compile(graph, backEnd);
  program.input.set(input);
  program.run();
  return program.outputs;
}

function mapGraph(op, size) {
  const inputs = [0, 1, 2].slice(0, operations[op].arity);
  const nodes = inputs.map((k) => ({ kind: "input", size, inputs: [], offset: k * size }));
  nodes.push({ kind: "map", op, size, inputs });
  return { inputSize: inputs.length * size, nodes, outputs: [inputs.length] };
}

/** The greatest error, in units of the last place. NaN and infinity must be met exactly. */
function ulps(found, expected) {
  return expected.reduce((most, value, i) => {
    if (found[i] === value || (Number.isNaN(value) && Number.isNaN(found[i]))) return most;
    const unit = Math.max(2 ** (Math.floor(Math.log2(Math.abs(value))) - 52), Number.MIN_VALUE);
    return Math.max(most, Math.abs(found[i] - value) / unit || Infinity);
  }, 0);
}

const AWKWARD = [
  0,
  -0,
  1,
  -1,
  0.5,
  -2.5,
  3,
  1e-310,
  1e-20,
  709.7,
  -745,
  1e305,
  Infinity,
  -Infinity,
  Number.NaN,
];

describe.each(["wasm", "js"])("%s", (backEnd) => {
  test.each(Object.keys(operations).filter((op) => !/Below|Above/.test(op)))(
    "%s of awkward numbers",
    (op) => {
      const n = AWKWARD.length;
      const size = n * n;
      const input = Float64Array.from({ length: operations[op].arity * size }, (_, at) =>
        at < size ? AWKWARD[at % n] : AWKWARD[Math.floor(at / n + Math.floor(at / size)) % n],
      );
      const graph = mapGraph(op, size);
      expect(ulps(run(graph, input, backEnd)[0], interpret(graph, input)[0])).toBeLessThanOrEqual(
        3,
      );
    },
  );

  test.each([1, 2, 3, 7, 8, 9, 17])("products, solves and sums of size %d", (n) => {
    const { graph } = trace((next) => {
      const [a, b, x] = [next([13, n]), next([n, n]), next([n])];
      const product = tf.matMul(tf.matMul(a, b, false, true), tf.matMul(b, b, true, true));
      const extremes = tf.add(tf.add(tf.max(x), tf.min(x)), tf.prod(x));
      return { value: tf.add(tf.sum(tf.sin(tf.dot(product, x))), extremes), extras: [product] };
    });
    const input = normals(graph.inputSize);
    const expected = interpret(graph, input);
    for (const [k, output] of run(graph, input, backEnd).entries()) {
      for (const [i, value] of output.entries()) expect(value).toBeCloseTo(expected[k][i], 7);
    }
  });

  test.each([1, 2, 5, 8, 11])("a machine's own products of size %d", (d) => {
    const machine = machineFor(mapGraph("neg", d), backEnd);
    const [matrix, x, base, out] = [d * d, d, d, d].map((length) => {
      const vector = machine.vector(length);
      vector.set(normals(length));
      return vector;
    });
    const times = (entry) =>
      x.map((_, i) => x.reduce((sum, each, j) => sum + entry(i, j) * each, 0));
    machine.affine(matrix, x, base, out)();
    for (const [i, value] of times((i, j) => matrix[i * d + j]).entries())
      expect(out[i]).toBeCloseTo(base[i] + value, 12);
    machine.transposed(matrix, x, out)();
    for (const [i, value] of times((i, j) => matrix[j * d + i]).entries())
      expect(out[i]).toBeCloseTo(value, 12);
  });
});

test.each([
  ["exp", () => 1420 * (random.uniform() - 0.5)],
  ["exp", () => random.normal()],
  ["log", () => Math.exp(1380 * (random.uniform() - 0.5))],
  ["log", () => 1 + random.normal() * 10 ** (-1 - 15 * random.uniform())],
  ["log", () => 0.5 + 1.5 * random.uniform()],
  ["log1p", () => Math.exp(200 * (random.uniform() - 0.5))],
  ["log1p", () => 2 * random.uniform() - 1],
  ["log1p", () => -Math.exp(-40 * random.uniform())],
])("the vector %s is within 2 units in the last place (%#)", (op, draw) => {
  const input = Float64Array.from({ length: 100_001 }, draw);
  const [found] = run(mapGraph(op, input.length), input, "wasm");
  expect(
    ulps(
      found,
      input.map((x) => Math[op](x)),
    ),
  ).toBeLessThanOrEqual(2);
});

describe("the choice of back end", () => {
  afterEach(() => vi.unstubAllGlobals());
  const usesWasm = () => compile(mapGraph("exp", 3)).input.buffer.byteLength >= 65_536;

  test("is WebAssembly where there is that", () => expect(usesWasm()).toBe(true));

  test("is JavaScript where there is none", () => {
    vi.stubGlobal("WebAssembly", undefined);
    expect(usesWasm()).toBe(false);
    expect([...run(mapGraph("exp", 3), [0, 1, 2])[0]]).toEqual([0, 1, 2].map(Math.exp));
  });
});
