// Orders a graph's nodes, and fuses element-wise work with its reductions into shared loops.

import { ancestry, type Graph, type GraphNode, type NodeId, type NodeOf } from "../graph.ts";

/** V8 does not optimise very large functions, so neither a loop nor a function may outgrow this. */
const MOST_NODES = 200;

/** One pass over `length` elements. Values used only within it are never stored. */
export interface Loop {
  kind: "loop";
  length: number;
  ids: NodeId[];
}

export type Task = Loop | { kind: "single"; id: NodeId };

export interface Schedule {
  /** The tasks of each function, in order. */
  parts: Task[][];
  /** The nodes that are needed outside the task that computes them. */
  stored: Set<NodeId>;
}

/** What a loop can hold: the nodes that are computed element by element, and their reductions. */
export type LoopNode = NodeOf<"map" | "gather" | "broadcast" | "reduce">;

/** The distance from each index to the next, if that is always the same. */
export function evenStride(index: Int32Array): number | undefined {
  const stride = index[1] - index[0];
  return index.every((at, i) => at === index[0] + i * stride) ? stride : undefined;
}

/** The length of the loop that can compute this node one element at a time, or 0. */
function loopLength(node: GraphNode): number {
  switch (node.kind) {
    case "reduce":
      return node.size === 1 ? node.extent : 0;
    case "map":
    case "gather":
    case "broadcast":
      return node.size > 1 ? node.size : 0;
    case "input":
    case "constant":
    case "scatter":
    case "scan":
    case "matmul":
    case "cholesky":
    case "solve":
    case "sparse":
    case "loop":
    case "part":
      return 0;
  }
}

/**
 * Gives each node the earliest stage at which it can run. A stage does its single tasks and then
 * one loop for each length; whatever needs the whole of a loop's result waits for the next stage.
 */
function order(nodes: GraphNode[], needed: Set<NodeId>): Task[] {
  const stageOf = new Int32Array(nodes.length);
  const stages: { singles: Task[]; loops: Map<number, NodeId[]> }[] = [];
  nodes.forEach((node, id) => {
    if (!needed.has(id)) return;
    const length = loopLength(node);
    let stage = 0;
    for (const input of node.inputs) {
      const fuses = length > 1 && node.kind !== "gather" && nodes[input].size === length;
      const waits = loopLength(nodes[input]) > 0 && !fuses;
      stage = Math.max(stage, stageOf[input] + (waits ? 1 : 0));
    }
    stageOf[id] = stage;
    if (node.kind === "constant" || node.kind === "input") return;
    stages[stage] ??= { singles: [], loops: new Map() };
    const { singles, loops } = stages[stage];
    if (length === 0) singles.push({ kind: "single", id });
    else if (loops.has(length)) loops.get(length)?.push(id);
    else loops.set(length, [id]);
  });

  return stages.flatMap(({ singles, loops }) => {
    const tasks = [...singles];
    for (const [length, ids] of loops) {
      for (let from = 0; from < ids.length; from += MOST_NODES) {
        tasks.push({ kind: "loop", length, ids: ids.slice(from, from + MOST_NODES) });
      }
    }
    return tasks;
  });
}

export function schedule({ nodes }: Graph, outputs: NodeId[], known: NodeId[]): Schedule {
  const stored = new Set(outputs);
  const parts: Task[][] = [];
  let room = 0;
  for (const task of order(nodes, ancestry(nodes, outputs, known))) {
    const own = task.kind === "loop" ? task.ids : [task.id];
    for (const id of own) {
      for (const input of nodes[id].inputs) if (!own.includes(input)) stored.add(input);
    }
    const weight =
      task.kind === "loop" ? own.length : Math.max(1, nodes[task.id].inputs.length / 2);
    if (weight > room) {
      parts.push([]);
      room = MOST_NODES;
    }
    parts[parts.length - 1].push(task);
    room -= weight;
  }
  return { parts, stored };
}
