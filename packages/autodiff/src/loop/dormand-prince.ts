// The adaptive 5(4) method of Dormand and Prince (1980), as two loops of a graph: one over the times that
// are asked for, and within it one over attempted steps. Its gradient is then the loops' reverse pass.
//
// Step sizes are rounded to a grid, so that they are flat in the parameters, and that gradient is exactly
// the computed solution's. A solution at rest would allow steps too long for its derivatives, so one
// directional derivative is solved along with it and held to the same tolerance.

import type { GraphBuilder } from "../builder.ts";
import type { Graph, NodeId } from "../graph.ts";
import type { MapOp } from "../operations.ts";
import { SOLVER_FAULTS, type SolverFault, STEP_MARK } from "../special/faults.ts";
import { addLoop, addWhileLoop, inlineOn } from "./build.ts";
import { withTangent } from "./tangent.ts";

/** Each stage's weights on the slopes before it. The last stage is at the solution. */
const STAGES = [
  [],
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
];
const STAGE_TIMES = [0, 1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1];
const ERROR = [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40];

/** A step changes by a whole number of these factors, from a fifth to about five times. */
const GRID = { logFactor: 1 / 16, most: 26, safety: 0.92 };
/** As a share of the whole span. It is short, so that no early pulse is stepped over. */
const FIRST_STEP = 1e-3;
/**
 * The method is stable up to a step of 3.3 over the fastest rate, and accuracy alone keeps that under 1.5
 * or so (Hairer and Wanner, 1996, IV.2). A solve is stiff if this share of its steps come near the limit.
 */
const STIFF = { product: 2.5, share: 0.25, slow: 500 };

export interface OdeProblem {
  /** Its inputs are the time, the state and each of the `parameters`. */
  slope: Graph;
  parameters: NodeId[];
  initial: NodeId;
  start: NodeId;
  times: NodeId;
  relativeTolerance: number;
  absoluteTolerance: number;
  /** For the whole solve, besides one for each of the times. */
  maxSteps: number;
}

/** A node, a number, or an operation on formulas. */
type Formula = { id: NodeId } | number | [MapOp, ...Formula[]];
type Maker = (formula: Formula) => { id: NodeId };

function makerFor(builder: GraphBuilder): Maker {
  const make: Maker = (formula) => {
    if (typeof formula === "number") return { id: builder.scalar(formula) };
    if (!Array.isArray(formula)) return formula;
    const [op, ...operands] = formula;
    return { id: builder.map(op, ...operands.map((each) => make(each).id)) };
  };
  return make;
}

/** A direction in which every element moves by about its own size, and no two alike. */
function directionOf(builder: GraphBuilder, id: NodeId): NodeId {
  const weights = new Float64Array(builder.size(id)).map(
    (_, i) => 0.5 + (((id + i) * Math.SQRT2) % 0.5),
  );
  const size: Formula = ["select", { id }, ["abs", { id }], 1];
  return makerFor(builder)(["mul", size, { id: builder.constant(weights) }]).id;
}

/** `now` is the solution and its derivative. It gives both after a step, the error over its tolerance, and 1 if the step was stiff. */
function attempter(
  builder: GraphBuilder,
  { slope, parameters, initial, relativeTolerance, absoluteTolerance }: OdeProblem,
): (
  time: Formula,
  step: Formula,
  now: Formula[],
) => { next: Formula[]; error: Formula; isStiff: Formula } {
  const make = makerFor(builder);
  const n = builder.size(initial);
  const both = withTangent(slope, [1, n, ...parameters.map(builder.size, builder)]);
  const directions = parameters.map((id) => directionOf(builder, id));
  const ones = builder.broadcast(builder.scalar(1), n);
  const largest = (values: Formula): Formula => ({
    id: builder.reduce("max", make(["abs", values]).id, 1, { extent: n, inner: 1 }),
  });
  return (time, step, now) => {
    const slopes: Formula[][] = [];
    const change = (weights: number[], side: number): Formula => {
      const terms = weights.flatMap((weight, s): Formula[] =>
        weight ? [["mul", weight, slopes[s][side]]] : [],
      );
      return ["mul", step, terms.reduce((a, b) => ["add", a, b])];
    };
    const points = STAGES.map((weights, s) => {
      const point =
        s === 0 ? now : now.map((from, side) => make(["add", from, change(weights, side)]));
      const at: Formula = s === 0 ? time : ["add", time, ["mul", STAGE_TIMES[s], step]];
      const [t, y, v] = [at, ...point].map((each) => make(each).id);
      slopes.push(
        inlineOn(builder, both, [t, y, ...parameters, v, ...directions, ones]).map((id) => ({
          id,
        })),
      );
      return point;
    });
    const [own, ofTangent] = now.map((from, side) => {
      const size: Formula = ["max", ["abs", from], ["abs", points[6][side]]];
      return largest([
        "div",
        change(ERROR, side),
        ["add", absoluteTolerance, ["mul", relativeTolerance, size]],
      ]);
    });
    const stiffness = now.map((_, side): Formula => {
      const [rise, run] = [slopes, points].map((all) =>
        largest(["sub", all[6][side], all[5][side]]),
      );
      return ["less", ["mul", STIFF.product, run], ["mul", step, rise]];
    });
    return {
      next: points[6],
      // A derivative that is not finite, as a root's is at 0, is no fault of the solution's.
      error: ["max", own, ["select", ["less", ofTangent, Infinity], ofTangent, 0]],
      isStiff: ["max", ...stiffness],
    };
  };
}

/** The factor for the next step's size. An error that is NaN counts as a large one. */
function growthAfter(error: Formula): Formula {
  const bounded: Formula = ["select", ["less", error, 1e9], ["max", error, 1e-9], 1e9];
  const ideal: Formula = ["sub", Math.log(GRID.safety), ["mul", 0.2, ["log", bounded]]];
  const notches: Formula = ["floor", ["mul", ideal, 1 / GRID.logFactor]];
  return ["exp", ["mul", GRID.logFactor, ["max", -GRID.most, ["min", notches, GRID.most]]]];
}

const code = (fault: SolverFault): number => SOLVER_FAULTS.indexOf(fault) + 1;

/** The solution, with a row for each time. All of it is NaN if the solve fails. */
export function addOde(builder: GraphBuilder, problem: OdeProblem): NodeId {
  const { initial, start, times, maxSteps } = problem;
  const make = makerFor(builder);
  const attempt = attempter(builder, problem);
  const count = builder.size(times);
  const budget = maxSteps + count;
  const span: Formula = [
    "sub",
    { id: builder.gather(times, Int32Array.of(count - 1)) },
    { id: start },
  ];
  // The solution and its derivative, the time, the next step's size, and the numbers of steps and of stiff ones.
  const starting = [
    initial,
    directionOf(builder, initial),
    start,
    make(["mul", FIRST_STEP, span]).id,
  ];
  starting.push(builder.scalar(0), builder.scalar(0));
  const slotsLike = (ids: NodeId[]): { id: NodeId }[] =>
    ids.map((id) => ({ id: builder.placeholder(builder.size(id)) }));
  const [target, isLost, ...outer] = slotsLike([start, start, ...starting]);
  const [goes, ...inner] = slotsLike([start, ...starting]);

  const [y, v, time, size, used, stiff] = inner;
  const room = make(["sub", target, time]);
  const isLast = make(["lessEqual", room, ["mul", size, 1.01]]);
  const step = make(["select", isLast, room, size]);
  const { next, error, isStiff } = attempt(time, step, [y, v]);
  const isGood = make(["lessEqual", error, 1]);
  const arrives = make(["mul", isGood, isLast]);
  const proposed = make(["mul", step, growthAfter(error)]);
  const nexts: Formula[] = [
    [
      "mul",
      ["sub", 1, arrives],
      ["mul", ["less", used, budget - 1], ["less", time, ["add", time, proposed]]],
    ],
    ["select", isGood, next[0], y],
    ["select", isGood, next[1], v],
    ["select", arrives, target, ["select", isGood, ["add", time, step], time]],
    ["select", arrives, ["max", size, proposed], proposed],
    ["add", used, 1],
    ["add", stiff, isStiff],
  ];
  const sets = make(["select", isLost, 0, ["less", outer[2], target]]);
  const [, ...reached] = addWhileLoop(
    builder,
    budget,
    [goes, ...inner].map(({ id }, k) => ({
      slot: id,
      initial: [sets, ...outer][k].id,
      next: make(nexts[k]).id,
    })),
    [isGood.id],
  );

  const states = outer.map(({ id }, k) => ({ slot: id, initial: starting[k], next: reached[k] }));
  const falls = make(["max", isLost, ["notEqual", { id: reached[2] }, target]]);
  states.push({ slot: isLost.id, initial: builder.scalar(0), next: falls.id });
  const { finals, rows } = addLoop(builder, {
    steps: count,
    states,
    feeds: [{ slot: target.id, values: times }],
    emitted: [reached[0], ...states.map(({ slot }) => slot)],
  });

  const [total, stiffTotal, hasFailed] = finals.slice(4).map((id) => ({ id }));
  const wasStiff: Formula = ["less", ["mul", STIFF.share, total], stiffTotal];
  const outcome: Formula = [
    "select",
    hasFailed,
    [
      "select",
      ["less", total, budget],
      code("notFinite"),
      ["select", wasStiff, code("stiff"), code("tooManySteps")],
    ],
    ["mul", code("slowedByStiffness"), ["mul", wasStiff, ["less", STIFF.slow + count, total]]],
  ];
  const marked: Formula = ["add", outcome, ["mul", STEP_MARK, total]];
  return make(["select", ["countFault", marked], Number.NaN, { id: rows[0] }]).id;
}
