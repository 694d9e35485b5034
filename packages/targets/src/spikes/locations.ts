// Finds the coordinates that shift the same quantities as the spike-and-slab ones, as an intercept does.

import { ancestry, type Graph, type NodeId } from "@carom/autodiff";
import { dependsOn } from "./cuts.ts";

const ADDING = ["add", "sub"];
const SCALING = ["neg", "mul", "div"];

/** They are those that reach the other side of a sum with something that is linear in the spiked ones. */
export function findLocations(graph: Graph, spikes: Int32Array): Set<number> {
  const { nodes } = graph;
  const isSpiked = dependsOn(graph, spikes);
  const used = ancestry(nodes, graph.outputs.slice(0, 1));
  const isLinear: boolean[] = [];
  const shifts: NodeId[] = [];
  for (const [id, node] of nodes.entries()) {
    const spiked = node.inputs.filter((input) => isSpiked[input]);
    const op = "op" in node ? node.op : undefined;
    const adds = node.kind === "scatter" || ADDING.includes(op as string);
    const scales = node.kind === "matmul" || (node.kind === "map" && SCALING.includes(node.op));
    const keeps =
      adds ||
      ["input", "gather", "broadcast"].includes(node.kind) ||
      (scales && spiked.length === 1);
    isLinear[id] = isSpiked[id] && keeps && spiked.every((input) => isLinear[input]);
    if (!isLinear[id] || !used.has(id)) continue;
    if (node.kind === "input") shifts.push(id);
    if (adds) shifts.push(...node.inputs.filter((input) => !isSpiked[input]));
  }
  const locations = new Set<number>();
  for (const id of ancestry(nodes, shifts)) {
    const node = nodes[id];
    if (node.kind === "input") for (let i = 0; i < node.size; i++) locations.add(node.offset + i);
  }
  for (const i of spikes) locations.delete(i);
  return locations;
}
