// Holds one random model's back ends to each other, its gradient to its density, and its bounds to both.

import {
  compile,
  encloseGradient,
  foldRows,
  type Graph,
  GraphBuilder,
  interpret,
  pullBack,
  restrictToLine,
} from "@carom/autodiff";
import { type Trace, tf, trace } from "@carom/autodiff/trace";
import { allFinite, CaromError, dot, messageOf, Random } from "@carom/core";
import { randomModel } from "./generate.ts";

export interface Finding {
  steps: string[];
  /** How many points and cells could be checked, since the density and its bounds were finite there. */
  points: number;
  cells: number;
  faults: string[];
}

/** The log density, and then its gradient. */
type Evaluate = (x: Float64Array) => Float64Array;

const joined = (outputs: readonly Float64Array[]): Float64Array =>
  Float64Array.from(outputs.slice(0, 2).flatMap((values) => [...values]));
const moved = (x: Float64Array, v: Float64Array, t: number): Float64Array =>
  x.map((entry, i) => entry + t * v[i]);
const largest = (values: Float64Array): number =>
  values.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
const distance = (a: Float64Array, b: Float64Array): number => largest(moved(a, b, -1));

function compiled(
  graph: Graph,
  backEnd: "js" | "wasm",
): (x: Float64Array) => readonly Float64Array[] {
  const program = compile(graph, backEnd);
  return (x) => {
    program.input.set(x);
    program.run();
    return program.outputs;
  };
}

/** The same graph, with its gradient from its own nodes' derivatives and not from TensorFlow.js's. */
function differentiated(graph: Graph): Graph {
  const builder = new GraphBuilder();
  const d = graph.inputSize;
  const input = builder.input(0, d);
  const value = builder.inline(graph, (offset, size) => builder.slice(input, offset, size))[
    graph.outputs[0]
  ];
  const gradient = pullBack(builder, new Map([[value, builder.scalar(1)]]), [input]).get(input);
  return builder.finish(d, [value, gradient ?? builder.constant(new Float64Array(d))]);
}

function rivalsOf(graph: Graph): Record<string, Evaluate> {
  const [js, wasm, folded] = [
    compiled(graph, "js"),
    compiled(graph, "wasm"),
    compiled(foldRows(graph), "wasm"),
  ];
  const line = restrictToLine(graph).graph;
  return {
    js: (x) => joined(js(x)),
    wasm: (x) => joined(wasm(x)),
    folded: (x) => joined(folded(x)),
    line(x) {
      const [value, , gradient] = interpret(
        line,
        Float64Array.of(...x.map((entry) => entry / 2), ...x, 0.5),
      );
      return joined([value, gradient]);
    },
  };
}

/** With numbers for its inputs, the model is worked out step by step and nothing in it is rewritten. */
function valueAsData(seed: number, x: Float64Array): number | undefined {
  let used = 0;
  const next = (shape: number[]): tf.Tensor => {
    used += tf.util.sizeFromShape(shape);
    return tf.tensor([...x.subarray(used - tf.util.sizeFromShape(shape), used)], shape);
  };
  try {
    return interpret(trace(() => randomModel(seed, next)).graph, new Float64Array(0))[0][0];
  } catch (thrown) {
    // An argument that is data is refused where it is out of range.
    if (thrown instanceof CaromError) return undefined;
    throw thrown;
  }
}

/** How far the change over a stretch is from Simpson's integral of the slope, and the size of that integral. */
function shortfall(f: Evaluate, x: Float64Array, v: Float64Array, h: number): [number, number] {
  const [low, middle, high] = [-h, 0, h].map((t) => f(moved(x, v, t)));
  const [a, b, c] = [low, middle, high].map((values) => dot(values.subarray(1), v));
  const rounding = 1e-12 * (1 + Math.abs(middle[0]));
  const gap = Math.abs(high[0] - low[0] - (h * (a + 4 * b + c)) / 3);
  return [Math.max(0, gap - rounding), h * (1 + Math.abs(a) + Math.abs(c))];
}

/** Follows the half with the greater shortfall. Only at a jump does that stay as the halves shrink. */
function hidesBreak(f: Evaluate, x: Float64Array, v: Float64Array, halvings = 36): boolean {
  let [centre, h] = [x, 1];
  for (let depth = 0; depth < halvings; depth++) {
    h /= 2;
    const halves = [-h, h].map((t) => moved(centre, v, t));
    const gaps = halves.map((half) => shortfall(f, half, v, h)[0]);
    if (gaps.some(Number.isNaN)) return true;
    if (Math.max(...gaps) < 1e-4) return false;
    centre = halves[gaps[0] > gaps[1] ? 0 : 1];
  }
  const [gap, size] = shortfall(f, centre, v, h);
  return gap > 100 * size;
}

/** The check of a cell, which is undefined if the cell has no bound. */
function cellCheck(
  traced: Trace,
  f: Evaluate,
): (x: Float64Array, move: Float64Array) => string[] | undefined {
  const d = traced.graph.inputSize;
  const { enclosure, weighing } = encloseGradient(traced.graph, traced, false);
  const images = Array.from({ length: d }, (_, j) =>
    interpret(weighing, new Float64Array(d).with(j, 1)).flatMap((values) => [...values]),
  );
  const weights = images[0].map((_, k) => Math.hypot(...images.map((image) => image[k])));
  const enclose = compiled(enclosure, "wasm");
  return (x, move) => {
    const [g, l, [radius]] = enclose(Float64Array.of(...x, ...move, ...weights));
    if (!allFinite(Float64Array.of(...g, ...l, radius))) return undefined;
    const excesses = [-1, -0.6, -0.1, 0.3, 0.8, 1].map((s) => {
      const gradient = f(moved(x, move, s)).subarray(1);
      return Math.hypot(...moved(gradient, moved(g, l, s), -1)) - radius * (1 + 1e-9);
    });
    if (excesses.some((excess) => !(excess <= 1e-7 * (1 + largest(g)))))
      return ["the gradient leaves its enclosure"];
    return hidesBreak(f, x, move) ? ["a cell with a bound holds a jump or a wall"] : [];
  };
}

/** `damage` changes the traced model, to show that a check can fail. */
export function checkModel(seed: number, damage = (traced: Trace): Trace => traced): Finding {
  const finding: Finding = { steps: [], points: 0, cells: 0, faults: [] };
  const { faults } = finding;
  let traced: Trace;
  try {
    const whole = trace((next) => {
      const { value, steps } = randomModel(seed, next);
      finding.steps = steps;
      return { value };
    });
    traced = damage(whole);
  } catch (thrown) {
    const isBadData = thrown instanceof CaromError && thrown.code === "invalid-model";
    return { ...finding, faults: isBadData ? [] : [`it can't be traced: ${messageOf(thrown)}`] };
  }
  const { graph } = traced;
  const random = new Random(seed, "points");
  const normals = (): Float64Array => random.fillNormal(new Float64Array(graph.inputSize));
  const f: Evaluate = (x) => joined(interpret(graph, x));
  const rivals = rivalsOf(graph);
  const adjoints = differentiated(graph);
  const checkCell = cellCheck(traced, f);

  for (let n = 0; n < 4; n++) {
    const [x, v] = [normals(), normals()];
    const plain = f(x);
    // Where a change in the last digits of the inputs shows, so may rounding.
    const wobble = 10 * Math.max(...[1e-13, -1e-13].map((t) => distance(plain, f(moved(x, v, t)))));
    const allowed = 1e-9 * (1 + largest(plain)) + wobble;
    if (!(allowed < 1e-2)) continue;
    finding.points++;
    for (const [name, rival] of Object.entries(rivals))
      if (!(distance(rival(x), plain) <= allowed))
        faults.push(`${name} differs from the interpreter`);
    if (
      n === 0 &&
      Math.abs((valueAsData(seed, x) ?? plain[0]) - plain[0]) % Infinity > 1e3 * allowed
    )
      faults.push("the value differs when the inputs are data");
    const own = joined(interpret(adjoints, x));
    if (!(distance(own, plain) <= 1e4 * allowed)) faults.push("the graph's own derivative differs");
    const isOff = (h: number): boolean => {
      const [gap, size] = shortfall(f, x, v, h);
      return gap > 1e-4 * size;
    };
    // Its steps may be finer than any of the differences. More halvings would pass below x's last digit.
    const isStaircase = (): boolean =>
      traced.hasSteps &&
      hidesBreak(
        f,
        x,
        v.map((entry) => 1e-7 * entry),
        20,
      );
    if ([1e-3, 1e-5, 1e-7].every(isOff) && !isStaircase())
      faults.push("the gradient is not the density's");
    for (const length of [1e-3, 0.05, 0.7]) {
      const found = checkCell(
        x,
        normals().map((entry) => entry * length),
      );
      if (found) finding.cells++;
      faults.push(...(found ?? []));
    }
  }
  return { ...finding, faults: [...new Set(faults)] };
}
