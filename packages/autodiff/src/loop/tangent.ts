// Forward-mode derivatives, by reversing the reverse pass: u ↦ v · Jᵀu is linear, and its gradient is J v.

import { pullBack } from "../adjoint.ts";
import { GraphBuilder } from "../builder.ts";
import type { Graph, NodeId } from "../graph.ts";
import { inlineOn } from "./build.ts";

/**
 * The graph has one output, and inputs of these sizes. The new one also takes a direction for each input
 * but the first, and then any vector of the output's size. It gives the output and its derivative that way.
 */
export function withTangent(graph: Graph, sizes: number[]): Graph {
  const builder = new GraphBuilder();
  let used = 0;
  const next = (size: number): NodeId => {
    used += size;
    return builder.input(used - size, size);
  };
  const slots = sizes.map(next);
  const directions = sizes.slice(1).map(next);
  const [value] = inlineOn(builder, graph, slots);
  const seed = next(builder.size(value));
  const adjoints = pullBack(builder, new Map([[value, seed]]), slots.slice(1));
  const terms = directions.flatMap((direction, j) => {
    const adjoint = adjoints.get(slots[j + 1]);
    return adjoint === undefined ? [] : builder.sum(builder.map("chainMul", adjoint, direction));
  });
  const tangent = pullBack(builder, new Map([[builder.addAll(terms), builder.scalar(1)]]), [seed]);
  const zeros = builder.broadcast(builder.scalar(0), builder.size(value));
  return builder.finish(used, [value, tangent.get(seed) ?? zeros]);
}
