// Folds a linear regression's rows away, or a hierarchical one's to a few for each group.
//
// Suppose that every vector of length n is a combination of some constant columns C, or a product of
// two such, and is used only in sums and in products with those columns. With C = Q R and Q
// orthonormal, all those sums are the same when the short columns of R stand in for those of C. Going
// through R, and not CᵀC, keeps the condition number from being squared. A coefficient may be gathered
// by group, and a sum scattered by group: each group then has an R of its own.

import { GraphBuilder } from "../builder.ts";
import type { Graph, GraphNode, NodeId } from "../graph.ts";
import { type Line, matrixLines, productWithData } from "./data-matrix.ts";
import { mergeRows } from "./merge-rows.ts";
import { shorten } from "./short-columns.ts";

/**
 * What is the same throughout each group; a combination of the columns; something whose sum over
 * each group follows from such; or a use of any of them.
 */
type Role = "level" | "linear" | "summable" | "use";
type Roles = Map<NodeId, Role>;

const ADDING = ["neg", "add", "sub"];
const MULTIPLYING = ["mul", "chainMul"];
const DIVIDING = ["div", "chainDiv"];

/** Folding must shorten the vectors by this factor to be worth its cost. */
const LEAST_GAIN = 2.5;
/** Fewer rows than this are not searched for repeats. */
const LEAST_MERGED = 100;

function mapRole(op: string, roles: Role[]): Role | undefined {
  if (roles.every((role) => role === "level")) return "level";
  const widest = roles.includes("summable") ? "summable" : "linear";
  if (ADDING.includes(op) || (DIVIDING.includes(op) && roles[1] === "level")) return widest;
  if (!MULTIPLYING.includes(op)) return undefined;
  if (roles.includes("level")) return widest;
  return widest === "linear" ? "summable" : undefined;
}

/** The role of each node that makes or uses a vector of length n, or undefined if one has none. */
function assignRoles({ nodes, outputs }: Graph, n: number): Roles | undefined {
  const roles: Roles = new Map();
  const roleOf = (node: GraphNode): Role | undefined => {
    if (node.kind === "constant") return "linear";
    if (node.kind === "broadcast") return "level";
    if (node.kind === "gather") return nodes[node.inputs[0]].size === n ? undefined : "level";
    if (node.kind === "scatter") return node.size === n ? undefined : "use";
    if (node.kind === "reduce") return node.op === "add" && node.size === 1 ? "use" : undefined;
    if (node.kind === "map")
      return mapRole(
        node.op,
        node.inputs.map((id) => (nodes[id].size === n ? (roles.get(id) as Role) : "level")),
      );
    const product = productWithData(node, (id) => nodes[id]);
    if (!product || nodes[product.matrix].size === n) return undefined;
    if (node.size === n) return nodes[product.vector].size === n ? undefined : "linear";
    return roles.get(product.vector) === "summable" ? undefined : "use";
  };
  for (const [id, node] of nodes.entries()) {
    if (node.size !== n && !node.inputs.some((input) => nodes[input].size === n)) continue;
    const role = roleOf(node);
    if (!role) return undefined;
    roles.set(id, role);
  }
  return outputs.some((id) => nodes[id].size === n) ? undefined : roles;
}

/** The constant columns that take part, of which the first is all ones; each node's own; and the tables of groups. */
function partsOf(
  { nodes }: Graph,
  roles: Roles,
  n: number,
): { lines: Line[]; owned: Map<NodeId, number[]>; tables: Int32Array[] } {
  const lines: Line[] = [{ values: Float64Array.of(1), first: 0, stride: 0 }];
  const places = new Map<string, number>();
  const owned = new Map<NodeId, number[]>();
  const tables = new Set<Int32Array>();
  for (const [id, role] of roles) {
    const node = nodes[id];
    const product = productWithData(node, (input) => nodes[input]);
    const indices =
      node.kind === "gather" ? [node.index] : node.kind === "scatter" ? node.indices : [];
    for (const index of indices) if (index.length === n) tables.add(index);
    let own: Line[] = [];
    if (product) own = matrixLines(product, role === "linear" ? "columns" : "rows");
    else if (node.kind === "constant") own = [{ values: node.values, first: 0, stride: 1 }];
    owned.set(
      id,
      own.map((line) => {
        const key = [product?.matrix ?? id, line.first, line.stride].join();
        if (!places.has(key)) places.set(key, lines.push(line) - 1);
        return places.get(key) as number;
      }),
    );
  }
  return { lines, owned, tables: [...tables] };
}

function foldLength(graph: Graph, n: number): Graph {
  const roles = assignRoles(graph, n);
  if (!roles) return graph;
  const { lines, owned, tables } = partsOf(graph, roles, n);
  const short = shorten(lines, n, tables, n / LEAST_GAIN);
  if (!short) return graph;

  const { columns, members } = short;
  const builder = new GraphBuilder();
  const ones = builder.constant(columns[0]);
  /** A level node's values, a linear one's short twin, a summable one's terms, or any other's copy. */
  const made: NodeId[] = [];
  const roleOf = (id: NodeId): Role =>
    graph.nodes[id].size === n ? (roles.get(id) as Role) : "level";
  const twin = (id: NodeId): NodeId =>
    roleOf(id) === "level" ? builder.map("mul", ones, made[id]) : made[id];
  /** They have the long vector's sum over each group. */
  const terms = (id: NodeId): NodeId =>
    roleOf(id) === "summable" ? made[id] : builder.map("mul", ones, twin(id));
  const shortIndex = (index: Int32Array): Int32Array => members.map((row) => index[row]);

  const translate = (node: GraphNode, id: NodeId, role: Role): NodeId => {
    const own = (owned.get(id) as number[]).map((j) => columns[j]);
    const product = productWithData(node, (input) => graph.nodes[input]);
    if (product) {
      const matrix = new Float64Array(own.length * members.length);
      for (const [k, column] of own.entries()) matrix.set(column, k * members.length);
      const sizes = [own.length, members.length];
      const [rows, depth] = role === "linear" ? sizes.reverse() : sizes;
      const layout = { rows, depth, columns: 1, transposeA: role === "linear", transposeB: false };
      const vector = role === "linear" ? made[product.vector] : twin(product.vector);
      return builder.matmul(builder.constant(matrix), vector, 1, layout);
    }
    const [first] = node.inputs;
    if (node.kind === "constant") return builder.constant(own[0]);
    if (node.kind === "broadcast") return made[first];
    if (node.kind === "gather") return builder.gather(made[first], shortIndex(node.index));
    if (node.kind === "scatter") {
      const inputs = node.inputs.map((input) =>
        graph.nodes[input].size === n ? terms(input) : made[input],
      );
      const indices = node.indices.map((index) => (index.length === n ? shortIndex(index) : index));
      return builder.scatter(node.size, inputs, indices);
    }
    if (node.kind !== "map") return builder.sum(terms(first));
    const isSum = role !== "level" && ADDING.includes(node.op);
    return builder.map(
      node.op,
      ...node.inputs.map(!isSum ? (input) => made[input] : role === "linear" ? twin : terms),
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

/** Rows that can't be folded may still be merged. */
export function foldRows(graph: Graph): Graph {
  const lengths = graph.nodes.flatMap((node) =>
    node.kind === "reduce" && node.size === 1 ? [node.extent] : [],
  );
  return [...new Set(lengths)]
    .filter((n) => n >= 8)
    .reduce((folded, n) => {
      const shorter = foldLength(folded, n);
      return shorter === folded && n >= LEAST_MERGED ? mergeRows(folded, n) : shorter;
    }, graph);
}
