// The graph: a traced function as plain data. Every value is a flat vector of doubles, so shapes,
// which matter only while tracing, have become sizes and tables of indices.

import { factorWork, type Pattern, type SparseOp } from "@carom/sparse";
import type { CombineOp, MapOp } from "./operations.ts";

/** A node's place in `Graph.nodes`. */
export type NodeId = number;

/** Reads a vector as [outer, extent, inner], to work along its middle axis. */
export interface Axis {
  extent: number;
  inner: number;
}

/** Products of [rows, depth] and [depth, columns] matrices, each stored as is or transposed. */
export interface MatmulLayout {
  rows: number;
  depth: number;
  columns: number;
  transposeA: boolean;
  transposeB: boolean;
}

/**
 * A graph that is run many times. The loop's first inputs are the initial values of its states. Each of the
 * others is either shared by all steps, or has a row for each. The body has an input for each of them,
 * in turn, and its outputs are the next states and then whatever it emits.
 */
export interface Steps {
  body: Graph;
  steps: number;
  /** The number of states. */
  carried: number;
  /** The size of each of the body's inputs. */
  widths: Int32Array;
  /** Whether it takes the rows from last to first. */
  reverse: boolean;
  /** Whether it ends once its first state is not positive. In reverse, that state is the number of rows to take. */
  stops: boolean;
}

export type GraphNode = { size: number; inputs: NodeId[] } & (
  | { kind: "input"; offset: number }
  | { kind: "constant"; values: Float64Array }
  /** One number, repeated. */
  | { kind: "broadcast" }
  /** Element by element. Each input has the node's size, or size 1. */
  | { kind: "map"; op: MapOp }
  /** out[i] = input[index[i]] */
  | { kind: "gather"; index: Int32Array }
  /** From zeros, out[indices[k][i]] += inputs[k][i] */
  | { kind: "scatter"; indices: Int32Array[] }
  | ({ kind: "reduce"; op: CombineOp } & Axis)
  | ({ kind: "scan"; op: CombineOp; exclusive: boolean; reverse: boolean } & Axis)
  | ({ kind: "matmul" } & MatmulLayout)
  /** The lower Cholesky factor of an order × order matrix. */
  | { kind: "cholesky"; order: number }
  /** A⁻¹ B, for a triangular A of this order. */
  | { kind: "solve"; order: number }
  /** An operation on a sparse Cholesky factor, whose entries stand in this pattern. */
  | ({ kind: "sparse"; op: SparseOp } & Pattern)
  /** Its value is each final state, and then the rows of each thing that it emits. */
  | ({ kind: "loop" } & Steps)
  /** A run of its input's elements, such as one of those, which is read where it lies. */
  | { kind: "part"; offset: number }
);

export type NodeOf<Kind extends GraphNode["kind"]> = Extract<GraphNode, { kind: Kind }>;

/** Ends a switch on a node's kind, so that one which leaves a kind out does not compile. */
export function unknownKind(node: never): never {
  throw new Error(`There is no rule for a node of the kind ${(node as GraphNode).kind}.`);
}

export interface Graph {
  inputSize: number;
  /** Each node comes after its inputs. */
  nodes: GraphNode[];
  outputs: NodeId[];
}

/** These nodes, and all that they depend on, but for those that are `known` and what only they need. */
export function ancestry(
  nodes: readonly GraphNode[],
  outputs: readonly NodeId[],
  known: readonly NodeId[] = [],
): Set<NodeId> {
  const needed = new Set(outputs);
  for (let id = nodes.length - 1; id >= 0; id--) {
    if (known.includes(id)) needed.delete(id);
    if (needed.has(id)) for (const input of nodes[id].inputs) needed.add(input);
  }
  return needed;
}

/** The graph of just these outputs, without the nodes that they don't need. */
export function prune(graph: Graph, outputs: readonly NodeId[]): Graph {
  const needed = ancestry(graph.nodes, outputs);
  const renamed: NodeId[] = [];
  const nodes: GraphNode[] = [];
  graph.nodes.forEach((node, id) => {
    if (!needed.has(id)) return;
    renamed[id] = nodes.push({ ...node, inputs: node.inputs.map((input) => renamed[input]) }) - 1;
  });
  return { inputSize: graph.inputSize, nodes, outputs: outputs.map((id) => renamed[id]) };
}

/** A loop that stops by itself is an ODE's steps from one time to the next. */
const USUAL_STEPS = 8;
/** A step's operations mostly wait for each other, where those on a long vector overlap. */
const LATENCY = 2;

function operationsOf(node: GraphNode): number {
  switch (node.kind) {
    case "constant":
    case "part":
      return 0;
    case "loop": {
      const work = node.body.nodes.filter(({ kind }) => kind !== "input" && kind !== "constant");
      const each = operationCount({ nodes: work }) + LATENCY * work.length;
      return (node.stops ? USUAL_STEPS : node.steps) * each;
    }
    case "input":
    case "broadcast":
    case "map":
    case "gather":
    case "scatter":
    case "scan":
      return node.size;
    case "reduce":
      return node.size * node.extent;
    case "matmul":
      return node.size * node.depth;
    case "cholesky":
    case "solve":
      return (node.size * node.order) / 2;
    case "sparse": {
      // Each entry that is looked up, and each column's division, costs several dense operations.
      const passes = 4 * node.rows.length + 6 * node.starts.length;
      if (node.op === "factor") return 2 * (factorWork(node) + passes);
      return node.op === "factorAdjoint" ? 3 * (factorWork(node) + passes) : passes;
    }
  }
}

/** Roughly how many arithmetic operations one evaluation takes. */
export function operationCount({ nodes }: Pick<Graph, "nodes">): number {
  return nodes.reduce((count, node) => count + operationsOf(node), 0);
}

export function hasLoop({ nodes }: Pick<Graph, "nodes">): boolean {
  return nodes.some(({ kind }) => kind === "loop");
}

/** How far apart neighbouring entries of a matmul's operands are stored, along each axis. */
export function matmulStrides(layout: MatmulLayout): {
  aRow: number;
  aDepth: number;
  bDepth: number;
  bColumn: number;
} {
  const [aRow, aDepth] = layout.transposeA ? [1, layout.rows] : [layout.depth, 1];
  const [bDepth, bColumn] = layout.transposeB ? [1, layout.depth] : [layout.columns, 1];
  return { aRow, aDepth, bDepth, bColumn };
}

/** The table of indices whose i-th entry is `entry(i)`. */
export function indexTable(size: number, entry: (i: number) => number): Int32Array {
  const table = new Int32Array(size);
  for (let i = 0; i < size; i++) table[i] = entry(i);
  return table;
}

/** For each of `count` groups, the places in `groupOf` that name it: those of group g are from `starts[g]` on. */
export function grouped(
  groupOf: Int32Array,
  count: number,
): { starts: Int32Array; places: Int32Array } {
  const starts = new Int32Array(count + 1);
  for (let p = 0; p < groupOf.length; p++) starts[groupOf[p] + 1]++;
  for (let g = 0; g < count; g++) starts[g + 1] += starts[g];
  const next = starts.slice();
  const places = new Int32Array(groupOf.length);
  for (let p = 0; p < groupOf.length; p++) places[next[groupOf[p]]++] = p;
  return { starts, places };
}
