// Finds where a graph's value may jump, and where it may meet a wall, beyond which it is not finite.
// It follows the range of each node, and so knows that the log of an exponential has no wall.

import type { GraphNode, NodeId, NodeOf } from "../graph.ts";
import { ANY, closed, hull, isSingle, open, product, type Range } from "./range.ts";
import { continuity } from "./table.ts";

/** A wall stands where this node's value is `at`. */
export interface Wall {
  input: NodeId;
  at: number;
}

function rangeOfValues(values: Float64Array): Range {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    low = Math.min(low, values[i]);
    high = Math.max(high, values[i]);
  }
  return low <= high ? closed(low, high) : ANY;
}

/** The fewest and the most terms that any element of a scatter adds up. */
function termCounts({ size, indices }: NodeOf<"scatter">): Range {
  const counts = new Float64Array(size);
  for (const index of indices) for (let i = 0; i < index.length; i++) counts[index[i]]++;
  return rangeOfValues(counts);
}

function accumulated(node: NodeOf<"reduce" | "scan">, term: Range): Range {
  const fewest = node.kind === "reduce" ? node.extent : +!node.exclusive;
  if (node.op === "add") return product(term, closed(fewest, node.extent));
  if (fewest === 0) return ANY;
  if (node.op !== "mul") return term;
  const { low, high } = term;
  if (low.at < 0) return ANY;
  const most = high.at <= 1 ? closed(1).high : ANY.high;
  return { low: { at: 0, closed: low.at === 0 && low.closed }, high: most };
}

function rangeOf(node: GraphNode, args: Range[]): Range {
  switch (node.kind) {
    case "constant":
      return rangeOfValues(node.values);
    case "broadcast":
    case "gather":
      return args[0];
    case "map":
      return continuity[node.op].range(...args);
    case "scatter":
      return product(
        args.reduce((a, b) => hull(a, b)),
        termCounts(node),
      );
    case "reduce":
    case "scan":
      return accumulated(node, args[0]);
    case "matmul":
      return product(product(args[0], args[1]), closed(node.depth));
    case "input":
    case "cholesky":
    case "solve":
    case "sparse":
    case "loop":
    case "part":
      return open(-Infinity, Infinity);
  }
}

/** `nodes` may go on growing. */
export class Ranges {
  private readonly nodes: readonly GraphNode[];
  /** Each is an object of its own, so that a rule can tell when two arguments are one node. */
  private readonly found: Range[] = [];

  constructor(nodes: readonly GraphNode[]) {
    this.nodes = nodes;
  }

  /** What holds every element of a node's value, wherever that is not NaN. */
  of(id: NodeId): Range {
    const { nodes, found } = this;
    while (found.length <= id) {
      const node = nodes[found.length];
      const args = node.inputs.map((input) => found[input]);
      found.push({ ...rangeOf(node, args) });
    }
    return found[id];
  }

  /** Whether the node's own operation may make it jump. */
  jumps(id: NodeId): boolean {
    const node = this.nodes[id];
    return node.kind === "map" && continuity[node.op].jumps(...node.inputs.map(this.of, this));
  }

  /**
   * The walls that the node's own operation may raise. That of a Cholesky factor has no such simple
   * place, and is not among them.
   */
  wallsOf(id: NodeId): Wall[] {
    const node = this.nodes[id];
    if (node.kind !== "map") return [];
    const { op, inputs } = node;
    if (op === "select") {
      const [test, ...branches] = inputs;
      const isWall = branches.some(this.isNeverFinite, this) && !isSingle(this.of(test));
      return isWall && this.moves(test) ? [{ input: test, at: 0.5 }] : [];
    }
    return continuity[op]
      .edges(...inputs.map(this.of, this))
      .map(({ argument, at }) => ({ input: inputs[argument], at }))
      .filter(({ input }) => this.moves(input));
  }

  private moves(id: NodeId): boolean {
    return this.nodes[id].kind !== "constant";
  }

  private isNeverFinite(id: NodeId): boolean {
    const node = this.nodes[id];
    return node.kind === "constant" && !node.values.some(Number.isFinite);
  }
}
