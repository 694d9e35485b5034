// Where a density's Hessian may have entries: the coordinates on which each element of its gradient depends.

import {
  type Graph,
  type GraphNode,
  grouped,
  isFlatIn,
  matmulStrides,
  prune,
  unknownKind,
} from "@carom/autodiff";
import { LIMITS } from "../limits.ts";

/** For each element of a node, the coordinates from `starts[i]` on. One row stands for all of a node's. */
interface Rows {
  starts: Int32Array;
  coordinates: Int32Array;
}

/** Alone in a row, in place of too many coordinates. */
const MANY = -1;
const NO_ROWS: Rows = { starts: Int32Array.of(0, 0), coordinates: new Int32Array(0) };
const ALL: Rows = { starts: Int32Array.of(0, 1), coordinates: Int32Array.of(MANY) };

/** Adds an element of the input at place k to the row that is being written. It gives false once that row is full. */
type Take = (k: number, element: number) => boolean;

class Tracker {
  private readonly longest: number;
  /** The last row that held each coordinate. */
  private readonly seen: Int32Array;
  private stamp = 0;

  constructor(d: number) {
    this.longest = Math.max(16, 4 * Math.sqrt(d));
    this.seen = new Int32Array(d);
  }

  write(count: number, args: Rows[], row: (i: number, take: Take) => unknown): Rows {
    const { seen, longest } = this;
    const starts = new Int32Array(count + 1);
    const found: number[] = [];
    let [first, isFull] = [0, false];
    const take: Take = (k, element) => {
      const { starts: from, coordinates } = args[k];
      const i = from.length === 2 ? 0 : element;
      for (let p = from[i]; p < from[i + 1] && !isFull; p++) {
        const coordinate = coordinates[p];
        if (coordinate !== MANY && seen[coordinate] === this.stamp) continue;
        isFull = coordinate === MANY || found.push(coordinate) - first > longest;
        if (!isFull) seen[coordinate] = this.stamp;
      }
      return !isFull;
    };
    for (let i = 0; i < count; i++) {
      [first, isFull] = [found.length, false];
      this.stamp++;
      row(i, take);
      if (isFull) found.splice(first, Infinity, MANY);
      if (found.length > LIMITS.entries) return ALL;
      starts[i + 1] = found.length;
    }
    return { starts, coordinates: Int32Array.from(found) };
  }
}

function rowsOf(tracker: Tracker, nodes: GraphNode[], node: GraphNode, args: Rows[]): Rows {
  const write = (row: (i: number, take: Take) => unknown, count = node.size): Rows =>
    tracker.write(count, args, row);
  /** Takes elements of the first input until the row is full. */
  const run = (take: Take, first: number, stride: number, count: number, k = 0): boolean => {
    for (let j = 0; j < count; j++) if (!take(k, first + j * stride)) return false;
    return true;
  };
  if (node.kind === "input") {
    const starts = new Int32Array(node.size + 1).map((_, i) => i);
    return { starts, coordinates: starts.slice(0, -1).map((i) => node.offset + i) };
  }
  const moving = [...args.keys()].filter(
    (k) => args[k].coordinates.length > 0 && !isFlatIn(node, k),
  );
  if (moving.length === 0) return NO_ROWS;
  const isUniform = moving.every((k) => args[k].starts.length === 2);
  switch (node.kind) {
    case "constant":
      return NO_ROWS;
    case "broadcast":
    case "map":
      if (moving.length === 1) return args[moving[0]];
      return write((i, take) => moving.every((k) => take(k, i)), isUniform ? 1 : node.size);
    case "gather":
      return isUniform ? args[0] : write((i, take) => take(0, node.index[i]));
    case "part":
      return args[0];
    case "scatter": {
      const sources = moving.map((k) => grouped(node.indices[k], node.size));
      return write((i, take) =>
        sources.every(({ starts, places }, j) => {
          for (let p = starts[i]; p < starts[i + 1]; p++)
            if (!take(moving[j], places[p])) return false;
          return true;
        }),
      );
    }
    case "reduce": {
      const { extent, inner } = node;
      return write((i, take) =>
        run(take, Math.floor(i / inner) * extent * inner + (i % inner), inner, extent),
      );
    }
    case "scan": {
      const { extent, inner, reverse } = node;
      return write((i, take) => {
        const own = Math.floor(i / inner) % extent;
        return run(take, i, reverse ? inner : -inner, reverse ? extent - own : own + 1);
      });
    }
    case "matmul": {
      const { rows, depth, columns } = node;
      const { aRow, aDepth, bDepth, bColumn } = matmulStrides(node);
      const [left, right] = node.inputs.map((id) =>
        nodes[id].kind === "constant" ? nodes[id].values : undefined,
      );
      return write((i, take) => {
        const batch = Math.floor(i / (rows * columns));
        let a = batch * rows * depth + (Math.floor(i / columns) % rows) * aRow;
        let b = batch * depth * columns + (i % columns) * bColumn;
        for (let k = 0; k < depth; k++, a += aDepth, b += bDepth)
          if (left?.[a] !== 0 && right?.[b] !== 0 && !(take(0, a) && take(1, b))) return;
      });
    }
    case "cholesky":
    case "solve":
    case "sparse":
    case "loop":
      return write(
        (_, take) => moving.every((k) => run(take, 0, 1, args[k].starts.length - 1, k)),
        1,
      );
    default:
      return unknownKind(node);
  }
}

export interface HessianPattern {
  /** The coordinates that meet too many others to list them. */
  hubs: number[];
  /** For each of the others, those that it meets, itself aside. Hubs list none, and are in no list. */
  neighbours: number[][];
}

/** The graph's second output is the gradient. */
export function findPattern(source: Graph): HessianPattern {
  const { nodes, outputs, inputSize: d } = prune(source, [source.outputs[1]]);
  const tracker = new Tracker(d);
  const lastUser = new Map(nodes.flatMap((node, id) => node.inputs.map((input) => [input, id])));
  const found: Rows[] = [];
  for (const [id, node] of nodes.entries()) {
    found[id] = rowsOf(
      tracker,
      nodes,
      node,
      node.inputs.map((input) => found[input]),
    );
    for (const input of node.inputs) if (lastUser.get(input) === id) found[input] = NO_ROWS;
  }
  const { starts, coordinates } = found[outputs[0]];
  const rowOf = (i: number): Int32Array =>
    starts.length === 2 ? coordinates : coordinates.subarray(starts[i], starts[i + 1]);
  const isHub = Array.from({ length: d }, (_, i) => rowOf(i)[0] === MANY);
  const sets = isHub.map(() => new Set<number>());
  for (let i = 0; i < d; i++) {
    for (const j of isHub[i] ? [] : rowOf(i)) {
      if (j === i || isHub[j]) continue;
      sets[i].add(j);
      sets[j].add(i);
    }
  }
  return {
    hubs: [...isHub.keys()].filter((i) => isHub[i]),
    neighbours: sets.map((set) => [...set]),
  };
}
