// Orders a graph's nodes, and fuses element-wise work with its reductions into shared loops.

import type { Graph, GraphNode, NodeId } from "../graph.ts";

/** V8 does not optimise very large functions, so neither a loop nor a function may outgrow this. */
export const MOST_NODES = 200;

export type Task =
  | { kind: "single"; id: NodeId }
  /** One pass over `length` elements. Values used only within it are never stored. */
  | { kind: "loop"; length: number; ids: NodeId[] };

/** The length of the loop that can compute this node one element at a time, or 0. */
function loopLength(node: GraphNode): number {
  if (node.kind === "reduce") return node.size === 1 ? node.extent : 0;
  const elementwise = node.kind === "map" || node.kind === "gather" || node.kind === "broadcast";
  return elementwise && node.size > 1 ? node.size : 0;
}

/**
 * Gives each node the earliest stage at which it can run. A stage does its single tasks and then
 * one loop for each length; whatever needs the whole of a loop's result waits for the next stage.
 */
export function schedule({ nodes }: Graph): Task[] {
  const stageOf: number[] = [];
  const stages: { singles: Task[]; loops: Map<number, NodeId[]> }[] = [];
  nodes.forEach((node, id) => {
    const length = loopLength(node);
    let stage = 0;
    for (const input of node.inputs) {
      const fuses = length > 1 && node.kind !== "gather" && nodes[input].size === length;
      const waits = loopLength(nodes[input]) > 0 && !fuses;
      stage = Math.max(stage, stageOf[input] + (waits ? 1 : 0));
    }
    stageOf.push(stage);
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
