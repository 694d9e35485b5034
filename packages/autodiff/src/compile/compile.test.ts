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

  test.each([1, 2, 5, 8, 11])("a frame of size %d: dense, diagonal, and with a low rank", (d) => {
    const { graph } = trace((next) => {
      const x = next([d]);
      return { value: tf.sum(tf.sin(x)), extras: [tf.sum(x), tf.square(x)] };
    });
    const machine = machineFor(graph, backEnd);
    const frame = machine.frame(d);
    const framed = frame.pullBack(machine.program([0, 1]));
    const [own, given] = [
      [0, 2, 3],
      [2, 3],
    ].map((places, k) => frame.tabulate(machine.program(places), k === 1));
    const near = (values) => Array.from(values, (value) => expect.closeTo(value, 9));
    for (const [entries, rank] of [
      [normals(d * d), 0],
      [normals(d), 0],
      [normals(d), 3],
    ]) {
      const [left, right] = [0, 1].map(() => (rank > 0 ? normals(rank * d) : undefined));
      const centre = normals(d);
      const entry = (i, j) => {
        let sum = entries.length > d ? entries[i * d + j] : i === j ? entries[i] : 0;
        for (let r = 0; r < rank; r++) sum += left[r * d + i] * right[r * d + j];
        return sum;
      };
      const times = (at, x) =>
        x.map((_, i) => x.reduce((sum, each, j) => sum + at(i, j) * each, 0));
      const outputsAt = (z) =>
        interpret(
          graph,
          times(entry, z).map((x, i) => x + centre[i]),
        );
      frame.hold({ centre, entries, left, right });
      const z = normals(d);
      framed.position.set(z);
      framed.evaluate();
      const [value, gradient] = outputsAt(z);
      expect([...framed.logDensity, ...framed.gradient]).toEqual(
        near([...value, ...times((i, j) => entry(j, i), gradient)]),
      );

      // More than are tabulated at once.
      const points = Array.from({ length: Math.ceil(2100 / d) }, () => normals(d));
      const expected = points.map(outputsAt);
      const heights = Float64Array.from(expected, ([height]) => height[0]);
      for (const [tabulate, levels] of [
        [own, heights.map(() => 0)],
        [given, heights.slice()],
      ]) {
        const rows = new Float64Array(points.length * (d + 1));
        tabulate(Float64Array.from(points.flatMap((point) => [...point])), levels, rows);
        expect([...levels, ...rows]).toEqual(
          near([
            ...heights,
            ...expected.flatMap(([[height], , [jacobian], squares]) => [
              height - jacobian,
              ...squares,
            ]),
          ]),
        );
      }
    }
  });

  test.each([2, 3, 1023, 1024, 1025, 5001])(
    "sums of %d softplus terms keep their digits, however small",
    (n) => {
      const { graph } = trace((next) => {
        const x = next([n]);
        const extras = [
          tf.sub(3, tf.softplus(x)).neg().mul(x.min()).sum(),
          tf.softplus(x.neg()).mean(),
        ];
        return { value: tf.softplus(x).sum(), extras };
      });
      for (const [centre, width] of [
        [0, 1e-9],
        [0, 30],
        [-60, 1],
        [-800, 1],
        [Infinity, 0],
        [Number.NaN, 0],
      ]) {
        const input = normals(n).map((x, i) => (i === n - 1 || width > 0 ? centre + width * x : x));
        const [found, expected] = [run(graph, input, backEnd), interpret(graph, input)];
        for (const k of [0, 3]) expect(ulps(found[k], expected[k])).toBeLessThan(20 + n);
        if (width > 0) expect(found[2][0] / expected[2][0]).toBeCloseTo(1, 10);
      }
    },
  );
});

test.each([
  ["exp", () => 1420 * (random.uniform() - 0.5)],
  ["exp", () => random.normal()],
  ["exp", () => (random.uniform() < 0.5 ? 700 : -750) + 50 * random.uniform()],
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
