// Rewrites a sum, so that less is done for each of its terms.

import type { GraphBuilder } from "../builder.ts";
import type { GraphNode, NodeId } from "../graph.ts";

/** How many additions deep a logarithm is looked for. */
const DEPTH = 6;

/** Whether a node is log(1 + exp(−|x|)). A sum of these needs only one logarithm, of a product. */
export function isSoftTail(id: NodeId, nodeOf: (id: NodeId) => GraphNode): boolean {
  let node = nodeOf(id);
  for (const op of ["log1p", "exp", "neg", "abs"]) {
    if (node.kind !== "map" || node.op !== op) return false;
    node = nodeOf(node.inputs[0]);
  }
  return true;
}

/** A vector as rest + sign × tail, where the tail is soft. */
function splitTail(
  builder: GraphBuilder,
  id: NodeId,
  depth: number,
): { rest: NodeId; sign: number; tail: NodeId } | undefined {
  const node = builder.node(id);
  if (node.size === 1 || node.kind !== "map" || depth === 0) return undefined;
  if (isSoftTail(id, (each) => builder.node(each)))
    return { rest: builder.scalar(0), sign: 1, tail: id };
  if (node.op !== "add" && node.op !== "sub" && node.op !== "neg") return undefined;
  for (const [k, input] of node.inputs.entries()) {
    const found = splitTail(builder, input, depth - 1);
    if (!found) continue;
    const flips = node.op === "neg" || (node.op === "sub" && k === 1);
    const rest = builder.map(node.op, ...node.inputs.with(k, found.rest));
    return {
      rest: builder.broadcast(rest, node.size),
      sign: flips ? -found.sign : found.sign,
      tail: found.tail,
    };
  }
  return undefined;
}

/** Takes common factors and soft tails out. Other sums stay whole, since their parts may cancel. */
export function leanSum(builder: GraphBuilder, id: NodeId): NodeId {
  const node = builder.node(id);
  if (node.kind !== "map" || node.size === 1) return builder.sum(id);
  const long = node.inputs.filter((input) => builder.size(input) > 1);
  if (["neg", "mul", "chainMul"].includes(node.op) && long.length === 1) {
    return builder.map(node.op, ...node.inputs.map((input) => leanSum(builder, input)));
  }
  const split = splitTail(builder, id, DEPTH);
  if (!split || split.tail === id) return builder.sum(id);
  return builder.map(
    split.sign > 0 ? "add" : "sub",
    leanSum(builder, split.rest),
    builder.sum(split.tail),
  );
}
