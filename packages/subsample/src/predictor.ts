// Reads a linear predictor out of a graph: an offset, plus columns of data times coefficients that are
// linear in the position. No column is copied unless the graph multiplies it by another.

import {
  type Graph,
  interpret,
  isLinearNode,
  matmulStrides,
  type NodeId,
  type NodeOf,
  prune,
} from "@carom/autodiff";
import type { Predictor, Regression, Strided } from "@carom/targets";

/** What keeps a model from being subsampled, as a clause. */
export class Obstacle extends Error {}

/** Row i reads a node's element first + i × stride. */
type View = Omit<Strided, "values">;

/** Each row's leverage takes the square of this many operations. */
export const MOST_PARAMETERS = 300;

export const EACH_ROW: View = { first: 0, stride: 1 };
export const repeated = (value: number): Strided => ({
  values: Float64Array.of(value),
  first: 0,
  stride: 0,
});
export const entryOf = (column: Strided<ArrayLike<number>>, i: number): number =>
  column.values[column.first + i * column.stride];

const ONES = repeated(1);
const OPERATIONS: Record<string, string> = {
  mul: "a product of parameters",
  matmul: "a product of parameters",
  div: "a division by a parameter",
};

export class PredictorReader {
  private readonly graph: Graph;
  private readonly rows: number;
  private readonly describe: (id: NodeId) => string;
  private readonly predictors: Predictor[] = [];
  private readonly weights: number[][] = [];
  private readonly constants: number[] = [];
  private readonly sampled = new Map<NodeId, Float64Array[]>();
  private offset = repeated(0);

  /** `describe` names the parameters that a node depends on. */
  constructor(graph: Graph, rows: number, describe: (id: NodeId) => string) {
    this.graph = graph;
    this.rows = rows;
    this.describe = describe;
  }

  get result(): Pick<Regression, "offset" | "predictors" | "weights" | "constants"> {
    const { offset, predictors, rows } = this;
    for (let i = 0; i < (offset.stride === 0 ? 1 : rows); i++)
      if (!Number.isFinite(entryOf(offset, i)))
        throw new Obstacle(`its offset is ${entryOf(offset, i)} in row ${i + 1}`);
    const weights = Float64Array.from(this.weights.flat());
    return { offset, predictors, weights, constants: Float64Array.from(this.constants) };
  }

  /** The node as a column, if no parameter changes it. */
  data(id: NodeId, view = EACH_ROW): Strided | undefined {
    const node = this.graph.nodes[id];
    if (node.kind === "broadcast") return this.data(node.inputs[0]);
    if (node.kind !== "constant") return undefined;
    return node.size === 1 ? repeated(node.values[0]) : { values: node.values, ...view };
  }

  /** Adds the node, times a column. */
  add(id: NodeId, scale = ONES, view = EACH_ROW): void {
    const node = this.graph.nodes[id];
    const [a, b] = node.inputs;
    const data = this.data(id, view);
    if (data) this.addOffset(this.product(data, scale));
    else if (node.size === 1) this.addCoefficient(id, 0, ONES, scale);
    else if (node.kind === "broadcast") this.add(a, scale);
    else if (node.kind === "gather") this.addGroups(a, { values: node.index, ...view }, scale);
    else if (node.kind === "matmul") this.addProduct(id, node, scale, view);
    else if (node.kind === "reduce" && node.op === "add") this.addSum(id, node, scale, view);
    else if (node.kind !== "map") this.refuse(id);
    else if (node.op === "neg") this.add(a, this.negated(scale), view);
    else if (node.op === "add" || node.op === "sub") {
      this.add(a, scale, view);
      this.add(b, node.op === "add" ? scale : this.negated(scale), view);
    } else {
      const [left, right] = node.inputs.map((input) => this.data(input, view));
      const isProduct = node.op === "mul" || node.op === "chainMul";
      if (isProduct && left) this.add(b, this.product(left, scale), view);
      else if (isProduct && right) this.add(a, this.product(right, scale), view);
      else if (node.op === "div" && right)
        this.add(
          a,
          this.combined(scale, right, (x, y) => x / y),
          view,
        );
      else this.refuse(id);
    }
  }

  /** Adds the logarithm of a node that is a product of exponentials and of data. */
  addLog(id: NodeId, sign = 1): void {
    const node = this.graph.nodes[id];
    const [a, b] = node.inputs;
    const data = this.data(id);
    const op = node.kind === "map" ? node.op : node.kind;
    const exponent = node.kind === "gather" ? this.argumentOf(a, "exp") : undefined;
    if (data) this.addOffset(this.combined(data, ONES, (x) => sign * Math.log(x)));
    else if (op === "exp") this.add(a, repeated(sign));
    else if (op === "broadcast") this.addLog(a, sign);
    else if (node.kind === "gather" && exponent !== undefined)
      this.addGroups(exponent, { values: node.index, ...EACH_ROW }, repeated(sign));
    else if (op === "mul" || op === "div") {
      this.addLog(a, sign);
      this.addLog(b, op === "mul" ? sign : -sign);
    } else throw new Obstacle("its mean is not the exponential of a linear predictor");
  }

  /** Adds the u of sigmoid(u), which may be written out as 1 / (1 + e⁻ᵘ) or eᵘ / (1 + eᵘ). */
  addLogit(id: NodeId): void {
    const { nodes } = this.graph;
    const node = nodes[id];
    const isOne = (each: NodeId): boolean =>
      nodes[each].size === 1 && this.data(each)?.values[0] === 1;
    const direct = this.argumentOf(node.kind === "broadcast" ? node.inputs[0] : id, "sigmoid");
    const top = this.argumentOf(id, "div");
    const below = top !== undefined && this.argumentOf(node.inputs[1], "add") !== undefined;
    const addends = below ? nodes[node.inputs[1]].inputs : [];
    const odds = addends.some(isOne) ? addends.find((each) => !isOne(each)) : undefined;
    if (direct !== undefined) this.add(direct);
    else if (odds !== undefined && (top === odds || isOne(top as NodeId)))
      this.addLog(odds, top === odds ? 1 : -1);
    else throw new Obstacle("its probability is not the sigmoid of a linear predictor");
  }

  private argumentOf(id: NodeId, op: string): NodeId | undefined {
    const node = this.graph.nodes[id];
    return node.kind === "map" && node.op === op ? node.inputs[0] : undefined;
  }

  private refuse(id: NodeId): never {
    const node = this.graph.nodes[id];
    const name = node.kind === "map" || node.kind === "reduce" ? node.op : node.kind;
    if (name === "input" || name === "scatter")
      throw new Obstacle(
        `its predictor is not a sum of columns times coefficients, since it takes ${this.describe(id)} element by element`,
      );
    const hint = ["exp", "sigmoid"].includes(name) ? ", as a parameter with bounds does" : "";
    throw new Obstacle(
      `its predictor is not linear in ${this.describe(id)}: it goes through ${OPERATIONS[name] ?? name}${hint}`,
    );
  }

  private combined(a: Strided, b: Strided, join: (x: number, y: number) => number): Strided {
    if (a.stride === 0 && b.stride === 0) return repeated(join(entryOf(a, 0), entryOf(b, 0)));
    const values = new Float64Array(this.rows);
    for (let i = 0; i < values.length; i++) values[i] = join(entryOf(a, i), entryOf(b, i));
    return { values, ...EACH_ROW };
  }

  private product(a: Strided, b: Strided): Strided {
    if (b.stride === 0 && entryOf(b, 0) === 1) return a;
    return a.stride === 0 && entryOf(a, 0) === 1 ? b : this.combined(a, b, (x, y) => x * y);
  }

  private negated(column: Strided): Strided {
    return this.product(column, repeated(-1));
  }

  addOffset(column: Strided): void {
    const isZero = this.offset.stride === 0 && entryOf(this.offset, 0) === 0;
    this.offset = isZero ? column : this.combined(this.offset, column, (x, y) => x + y);
  }

  private addProduct(id: NodeId, node: NodeOf<"matmul">, scale: Strided, view: View): void {
    const { aRow, aDepth, bDepth, bColumn } = matmulStrides(node);
    const [a, b] = node.inputs;
    const [matrix, vector, down, across] =
      node.columns === 1 ? [a, b, aRow, aDepth] : [b, a, bColumn, bDepth];
    if (this.graph.nodes[vector].size !== node.depth) this.refuse(id);
    for (let k = 0; k < node.depth; k++) {
      const first = view.first * down + k * across;
      const column = this.data(matrix, { first, stride: view.stride * down });
      this.addCoefficient(vector, k, column ?? this.refuse(id), scale);
    }
  }

  /** A matrix that is summed along one axis. */
  private addSum(id: NodeId, node: NodeOf<"reduce">, scale: Strided, view: View): void {
    const { extent, inner, size, inputs } = node;
    if (inner !== 1 && inner !== size) this.refuse(id);
    const apart = inner === 1 ? extent : 1;
    for (let k = 0; k < extent; k++)
      this.add(inputs[0], scale, {
        first: view.first * apart + k * inner,
        stride: view.stride * apart,
      });
  }

  private addGroups(id: NodeId, groups: Strided<Int32Array>, scale: Strided): void {
    let i = 1;
    while (i < this.rows && entryOf(groups, i) === entryOf(groups, 0)) i++;
    const { size } = this.graph.nodes[id];
    if (i === this.rows) this.addCoefficient(id, entryOf(groups, 0), ONES, scale);
    else if (size > MOST_PARAMETERS ** 2) this.refuse(id);
    else {
      this.predictors.push({ column: scale, coefficient: this.constants.length, groups });
      for (let k = 0; k < size; k++) this.keep(id, k, 1);
    }
  }

  private addCoefficient(id: NodeId, k: number, data: Strided, scale: Strided): void {
    const isNumber = scale.stride === 0;
    const column = isNumber ? data : this.product(data, scale);
    this.predictors.push({ column, coefficient: this.constants.length });
    this.keep(id, k, isNumber ? entryOf(scale, 0) : 1);
  }

  /** Makes a coefficient of a multiple of the node's k-th element. */
  private keep(id: NodeId, k: number, factor: number): void {
    const [atOrigin, ...atAxes] = this.sampled.get(id) ?? this.sample(id);
    this.constants.push(factor * atOrigin[k]);
    this.weights.push(atAxes.map((values) => factor * (values[k] - atOrigin[k])));
  }

  /** The node's value at the origin and at each unit vector, which settle it if it is linear. */
  private sample(id: NodeId): Float64Array[] {
    this.checkLinear(id, new Set());
    const part = prune(this.graph, [id]);
    const origin = new Float64Array(part.inputSize);
    const points = [origin, ...Array.from(origin, (_, j) => origin.with(j, 1))];
    const values = points.map((point) => interpret(part, point)[0]);
    this.sampled.set(id, values);
    return values;
  }

  private checkLinear(id: NodeId, seen: Set<NodeId>): void {
    if (seen.has(id)) return;
    seen.add(id);
    const node = this.graph.nodes[id];
    const fixed = node.inputs.map((input) => !!this.data(input));
    if (!isLinearNode(node, fixed)) this.refuse(id);
    for (const input of node.inputs) this.checkLinear(input, seen);
  }
}
