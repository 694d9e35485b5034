// Encloses gradients over a ball, in the coordinates z of x = origin + L z. Linear steps at either end of
// the graph are taken together with L, since on a ridge they nearly cancel it.

import { dot, row } from "@carom/core";
import { type Graph, type GraphNode, type NodeId, prune } from "../graph.ts";
import { interpret } from "../interpret.ts";
import { Algebra } from "./forms.ts";
import { propagate } from "./propagate.ts";
import { tailOf } from "./tail.ts";

/** Linear maps are measured over this many steps, so that their constants round nothing away. */
const FAR = 2 ** 30;

export interface BallEnclosure {
  /** For each gradient, a matrix M. */
  slopes: Float64Array[];
  /**
   * Its input is a point x and a radius. It has a number R for each gradient: for any m within the radius, the
   * gradient in z at x + L m is within R of that at x, plus M m.
   */
  graph: Graph;
}

/** Whether a node is linear in its inputs, given which of them are constant. */
export function isLinearNode(node: GraphNode, fixed: boolean[]): boolean {
  if (node.kind === "reduce" || node.kind === "scan") return node.op === "add";
  const name = node.kind === "map" ? node.op : node.kind;
  if (name === "mul" || name === "chainMul" || name === "matmul") return fixed.includes(true);
  if (name === "div" || name === "chainDiv") return fixed[1];
  if (name === "select" || name === "solve") return fixed[0];
  return ["input", "constant", "broadcast", "gather", "scatter", "add", "sub", "neg"].includes(
    name,
  );
}

/** For each column of L, how much each of these nodes grows along it, where the `frozen` ones are held at 0. */
function growth(
  graph: Graph,
  outputs: NodeId[],
  columns: Float64Array[],
  frozen: NodeId[],
): Float64Array[][] {
  const nodes = graph.nodes.map(
    (node, id): GraphNode =>
      frozen.includes(id)
        ? { kind: "constant", size: node.size, inputs: [], values: new Float64Array(node.size) }
        : node,
  );
  const part = prune({ ...graph, nodes }, outputs);
  const base = interpret(part, new Float64Array(graph.inputSize));
  return columns.map((column) =>
    interpret(
      part,
      column.map((entry) => FAR * entry),
    ).map((values, k) => values.map((value, i) => (value - base[k][i]) / FAR)),
  );
}

/** The length of the vector that each entry of the k-th array makes over the columns. */
function lengths(byColumn: Float64Array[][], k: number): Float64Array {
  return byColumn[0][k].map((_, i) => Math.hypot(...byColumn.map((arrays) => arrays[k][i])));
}

/** Each of the graph's outputs is a gradient in x. `columns` are those of L. */
export function encloseOverBall(graph: Graph, columns: Float64Array[]): BallEnclosure {
  const { nodes, inputSize: d } = graph;
  const fixed: boolean[] = [];
  const linear: boolean[] = [];
  for (const node of nodes) {
    const known = node.inputs.map((id) => fixed[id]);
    fixed.push(node.kind !== "input" && !known.includes(false));
    linear.push(isLinearNode(node, known) && node.inputs.every((id) => linear[id]));
  }
  const algebra = new Algebra();
  const { builder } = algebra;
  const [centre, radius] = [builder.input(0, d), builder.input(d, 1)];
  const moving = [...nodes.keys()].filter((id) => linear[id] && !fixed[id]);
  const spans = growth(graph, moving, columns, []);
  const radii = new Map(
    moving.map((id, k) => [id, algebra.times(radius, builder.constant(lengths(spans, k)))]),
  );
  const { forms } = propagate(algebra, graph, centre, algebra.zero, radii);
  const values = builder.inline(graph, (offset, size) => builder.slice(centre, offset, size));
  const change = (id: NodeId): NodeId =>
    algebra.sum(algebra.reach(forms[id]), algebra.abs(algebra.minus(forms[id].c, values[id])));

  const slopes: Float64Array[] = [];
  const outputs = graph.outputs.map((output) => {
    const { sources, transposed } = tailOf(graph, output, (id) => linear[id]);
    const direct = growth(graph, [output], columns, sources);
    const slope = new Float64Array(d * d);
    for (const [i, column] of columns.entries())
      row(slope, i, d).set(direct.map(([grown]) => dot(column, grown)));
    slopes.push(slope);
    const weights = columns.map((column) => interpret(transposed, column));
    return builder.addAll(
      sources.map((id, k) =>
        builder.sum(algebra.op("chainMul", builder.constant(lengths(weights, k)), change(id))),
      ),
    );
  });
  return { slopes, graph: builder.finish(d + 1, outputs) };
}
