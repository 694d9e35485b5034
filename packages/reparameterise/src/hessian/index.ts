// The sparse preconditioner: a linear map by the Cholesky factor of the Hessian, in the pattern that the graph gives it.

import { compile, type Graph, GraphBuilder, operationCount, type Program } from "@carom/autodiff";
import { allFinite, type Random } from "@carom/core";
import { type Elimination, factorWork } from "@carom/sparse";
import type { CompiledTarget, Reparameterisation } from "@carom/targets";
import type { MapFamily } from "../family.ts";
import { checkLimit, LIMITS, TooLarge } from "../limits.ts";
import { withRoomForSkews } from "../warps.ts";
import { addSparse, orderWithinLimits, whitening } from "../whitening.ts";
import { colour } from "./colouring.ts";
import { HessianGauge } from "./gauge.ts";
import { findPattern, type HessianPattern } from "./pattern.ts";

/** The diagonal is raised by each of these shares in turn, until there is a factor. The first only covers rounding. */
const SHIFTS = [4e-16, 1e-13, 1e-10, 1e-7, 1e-4, 1e-2, 0.1, 1, 10, 100, 1e4];
/** The Hessian is averaged over no more draws than take this many gradients. */
const MOST_AVERAGING = 1200;

/** A few hubs, such as the scale of a field, stay as they are. With more, all coordinates are whitened together. */
function orderOf({ hubs, neighbours }: HessianPattern, mostLeft: number): Elimination {
  const d = neighbours.length;
  const isHub = new Set(hubs);
  const keepsHubs = hubs.length > mostLeft || hubs.length === d;
  if (keepsHubs) checkLimit(hubs.length * (d - hubs.length / 2), "terms");
  const all = [...neighbours.keys()];
  const members = keepsHubs ? all : all.filter((i) => !isHub.has(i));
  const placeOf = new Int32Array(d);
  for (const [k, member] of members.entries()) placeOf[member] = k;
  const graph = members.map((i) =>
    isHub.has(i)
      ? all.toSpliced(i, 1)
      : [...neighbours[i].map((j) => placeOf[j]), ...(keepsHubs ? hubs : [])],
  );
  return orderWithinLimits(graph, members, d);
}

export class SparseHessian implements MapFamily {
  /** Up to `mostLeft` hubs are left as hyperparameters. Undefined if the factor would be too large. */
  static find(model: CompiledTarget, mostLeft: number): SparseHessian | undefined {
    try {
      const pattern = findPattern(model.spec.graph);
      return new SparseHessian(model, pattern, orderOf(pattern, mostLeft));
    } catch (thrown) {
      if (thrown instanceof TooLarge) return undefined;
      throw thrown;
    }
  }

  readonly blank: Reparameterisation;
  readonly hasSkews: boolean;
  /** The operations that it adds to a gradient, and those of measuring and factorising one Hessian. */
  readonly work: { gradient: number; hessian: number };
  private readonly elimination: Elimination;
  private readonly gradients: number;
  private readonly makeGauge: () => HessianGauge;
  private made?: { gauge: HessianGauge; factoriser: Program };

  private constructor(model: CompiledTarget, hessian: HessianPattern, elimination: Elimination) {
    const d = model.dimension;
    const { order: effects, pattern } = elimination;
    const builder = new GraphBuilder();
    const [reference, lower] = [
      builder.input(d, effects.length),
      builder.input(d + effects.length, pattern.rows.length),
    ];
    const size = effects.length + pattern.rows.length;
    // The Jacobian is constant, and is a setting so that no gradient works it out again.
    const outputs = whitening(builder, d, elimination, lower, reference).with(
      1,
      builder.input(d + size, 1),
    );
    const graph: Graph = builder.finish(d + size + 1, outputs);
    const map = {
      graph,
      settings: new Float64Array(size + 1),
      effects,
      isExact: false,
      isLinear: true,
      warped: new Int32Array(0),
    };
    const groups = colour(hessian);
    this.hasSkews = effects.length < d && d - effects.length <= LIMITS.skews;
    this.blank = this.hasSkews ? withRoomForSkews(map, d) : map;
    this.elimination = elimination;
    this.gradients = 2 * (groups.length + (effects.length === d ? hessian.hubs.length : 0));
    this.work = {
      gradient: 2 * operationCount({ nodes: graph.nodes.filter(({ kind }) => kind === "sparse") }),
      hessian: this.gradients * model.operations + 2 * factorWork(pattern),
    };
    this.makeGauge = () => new HessianGauge(model, hessian, groups, elimination);
  }

  fit(centre: Float64Array, _: Random, draws: Float64Array[] = []): Reparameterisation {
    const { order, pattern } = this.elimination;
    const { gauge } = this.tools;
    const own = gauge.settle(centre) ?? new Float64Array(pattern.rows.length);
    const pairs = Math.floor(MOST_AVERAGING / this.gradients / 2);
    const others = draws.slice(0, 2 * pairs).flatMap((draw) => gauge.measure(draw) ?? []);
    const mean = own.map((entry, p) =>
      others.length > 0 ? others.reduce((sum, other) => sum + other[p], 0) / others.length : entry,
    );
    // Where the density is not log-concave, the average over a few draws may have no factor.
    const blends = others.length > 0 ? [1, 0.5] : [];
    let lower: Float64Array | undefined;
    for (const share of blends)
      lower ??= this.factor(
        mean.map((entry, p) => share * entry + (1 - share) * own[p]),
        SHIFTS[0],
      );
    for (const shift of SHIFTS) lower ??= this.factor(own, shift);
    lower ??= this.factor(own.fill(0), 0) as Float64Array;

    const settings = this.blank.settings.slice();
    settings.set(Float64Array.from(order, (i) => centre[i]));
    settings.set(lower, order.length);
    const diagonal = Array.from(order, (_, j) => lower[pattern.starts[j]]);
    settings[order.length + lower.length] = -diagonal.reduce(
      (sum, entry) => sum + Math.log(entry),
      0,
    );
    return { ...this.blank, settings };
  }

  private get tools(): NonNullable<SparseHessian["made"]> {
    if (this.made) return this.made;
    const { pattern } = this.elimination;
    const builder = new GraphBuilder();
    const lower = addSparse(builder, pattern, "factor", builder.input(0, pattern.rows.length));
    this.made = {
      gauge: this.makeGauge(),
      factoriser: compile(builder.finish(pattern.rows.length, [lower])),
    };
    return this.made;
  }

  /** A coordinate that has no curvature keeps its scale. Undefined if the matrix is not positive definite. */
  private factor(matrix: Float64Array, shift: number): Float64Array | undefined {
    const { input, outputs, run } = this.tools.factoriser;
    input.set(matrix);
    for (const top of this.elimination.pattern.starts.subarray(0, -1))
      input[top] = (1 + shift) * Math.abs(matrix[top]) || 1;
    run();
    return allFinite(outputs[0]) ? outputs[0].slice() : undefined;
  }
}
