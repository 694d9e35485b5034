// Folds a linear regression's rows away.
//
// Suppose that every vector of length n is a combination of some constant columns C, or a product of
// two such, and is used only in sums and in products with those columns. With C = Q R and Q
// orthonormal, all those sums are the same when the short columns of R stand in for those of C. Going
// through R, and not CᵀC, keeps the condition number from being squared.

import { triangularFactor } from "@carom/core";
import { GraphBuilder } from "../builder.ts";
import type { Graph, GraphNode, NodeId, NodeOf } from "../graph.ts";
import { type Line, matrixLines, productWithData } from "./data-matrix.ts";

/** A combination of the columns; something whose sum follows from such; or a use of either. */
type Role = "linear" | "summable" | "use";

const SCALING = ["mul", "chainMul", "div", "chainDiv"];

/** Folding must shorten the vectors by this factor to be worth its cost. */
const LEAST_GAIN = 4;

function mapRole(op: string, [a, b]: (Role | "scalar")[]): Role | undefined {
  const widest = a === "summable" || b === "summable" ? "summable" : "linear";
  if (op === "neg" || op === "add" || op === "sub") return widest;
  if (SCALING.includes(op) && b === "scalar") return widest;
  if (op !== "mul" && op !== "chainMul") return undefined;
  if (a === "scalar") return widest;
  return widest === "linear" ? "summable" : undefined;
}

/** The role of each node that makes or uses a vector of length n, or undefined if one has none. */
function assignRoles({ nodes, outputs }: Graph, n: number): Map<NodeId, Role> | undefined {
  const roles = new Map<NodeId, Role>();
  const roleOf = (node: GraphNode): Role | undefined => {
    if (node.kind === "constant" || node.kind === "broadcast") return "linear";
    if (node.kind === "reduce") return node.op === "add" && node.size === 1 ? "use" : undefined;
    if (node.kind === "map")
      return mapRole(
        node.op,
        node.inputs.map((id) => (nodes[id].size === 1 ? "scalar" : (roles.get(id) as Role))),
      );
    const product = productWithData(node, (id) => nodes[id]);
    if (!product || nodes[product.matrix].size === n) return undefined;
    if (node.size === n) return nodes[product.vector].size === n ? undefined : "linear";
    return roles.get(product.vector) === "linear" ? "use" : undefined;
  };
  for (const [id, node] of nodes.entries()) {
    if (node.size !== n && !node.inputs.some((input) => nodes[input].size === n)) continue;
    const role = roleOf(node);
    if (!role) return undefined;
    roles.set(id, role);
  }
  return outputs.some((id) => nodes[id].size === n) ? undefined : roles;
}

/** The columns of R for each constant that takes part, and for a column of ones. */
function shortColumns(
  { nodes }: Graph,
  roles: Map<NodeId, Role>,
  n: number,
): { ones: Float64Array; of: Map<NodeId, Float64Array[]> } | undefined {
  const lines: Line[] = [{ values: Float64Array.of(1), first: 0, stride: 0 }];
  const places = new Map<string, number>();
  const owned = new Map<NodeId, number[]>();
  for (const [id, role] of roles) {
    const node = nodes[id];
    const product = productWithData(node, (input) => nodes[input]);
    if (!product && node.kind !== "constant") continue;
    const own = product
      ? matrixLines(product, role === "linear" ? "columns" : "rows")
      : [{ values: (node as NodeOf<"constant">).values, first: 0, stride: 1 }];
    owned.set(
      id,
      own.map((line) => {
        const key = [product?.matrix ?? id, line.first, line.stride].join();
        if (!places.has(key)) places.set(key, lines.push(line) - 1);
        return places.get(key) as number;
      }),
    );
  }
  const m = lines.length;
  if (n < LEAST_GAIN * m) return undefined;
  const factor = triangularFactor(n, m, (i, out) => {
    for (let j = 0; j < m; j++) out[j] = lines[j].values[lines[j].first + i * lines[j].stride];
  });
  if (!factor.every(Number.isFinite)) return undefined;
  const column = (j: number): Float64Array => new Float64Array(m).map((_, i) => factor[i * m + j]);
  return { ones: column(0), of: new Map([...owned].map(([id, own]) => [id, own.map(column)])) };
}

function foldLength(graph: Graph, n: number): Graph {
  const roles = assignRoles(graph, n);
  const columns = roles && shortColumns(graph, roles, n);
  if (!roles || !columns) return graph;

  const builder = new GraphBuilder();
  const ones = builder.constant(columns.ones);
  /** For a linear node its short twin, for a summable one its sum, and for any other its copy. */
  const made: NodeId[] = [];
  const twin = (id: NodeId): NodeId =>
    graph.nodes[id].size === n ? made[id] : builder.map("mul", ones, made[id]);
  const total = (id: NodeId): NodeId => {
    if (graph.nodes[id].size !== n) return builder.map("mul", made[id], builder.scalar(n));
    return roles.get(id) === "linear" ? builder.sum(builder.map("mul", ones, made[id])) : made[id];
  };
  const translate = (node: GraphNode, id: NodeId, role: Role): NodeId => {
    const own = columns.of.get(id) ?? [];
    const product = productWithData(node, (input) => graph.nodes[input]);
    if (product) {
      const matrix = builder.constant(Float64Array.from(own.flatMap((column) => [...column])));
      const sizes = [own.length, columns.ones.length];
      const [rows, depth] = role === "linear" ? sizes.reverse() : sizes;
      const layout = { rows, depth, columns: 1, transposeA: role === "linear", transposeB: false };
      return builder.matmul(matrix, made[product.vector], 1, layout);
    }
    if (node.kind === "constant") return builder.constant(own[0]);
    if (node.kind !== "map") return (role === "use" ? total : twin)(node.inputs[0]);
    const convert = role === "linear" ? twin : total;
    if (!SCALING.includes(node.op)) return builder.map(node.op, ...node.inputs.map(convert));
    const isLong = node.inputs.map((input) => graph.nodes[input].size === n);
    if (isLong.every(Boolean)) return builder.sum(builder.map(node.op, ...node.inputs.map(twin)));
    return builder.map(
      node.op,
      ...node.inputs.map((input, k) => (isLong[k] ? convert(input) : made[input])),
    );
  };
  for (const [id, node] of graph.nodes.entries()) {
    const role = roles.get(id);
    made.push(
      role
        ? translate(node, id, role)
        : builder.add({ ...node, inputs: node.inputs.map((input) => made[input]) }),
    );
  }
  return builder.finish(
    graph.inputSize,
    graph.outputs.map((id) => made[id]),
  );
}

export function foldRows(graph: Graph): Graph {
  const lengths = graph.nodes.flatMap((node) =>
    node.kind === "reduce" && node.size === 1 ? [node.extent] : [],
  );
  return [...new Set(lengths)].filter((n) => n >= 2 * LEAST_GAIN).reduce(foldLength, graph);
}
