// The linear tail of a graph: the constant map from its last nonlinear nodes to an output.
//
// On a ridge the preconditioner cancels nearly all of what that map does, as it does Xᵀ in a
// regression. Remainders that were carried through each in turn would lose the cancellation. So
// they stop where the tail begins, and are weighed by the two maps together.

import { addAdjoint, linearAdjoint } from "../adjoint.ts";
import { GraphBuilder } from "../builder.ts";
import type { Graph, NodeId } from "../graph.ts";

export interface Tail {
  /** The nodes at which it begins. */
  sources: NodeId[];
  /** Its transpose: from a vector like the output, to one for each source. */
  transposed: Graph;
}

/** `isExact` tells which nodes have no remainder, and so need no weight. */
export function tailOf({ nodes }: Graph, output: NodeId, isExact: (id: NodeId) => boolean): Tail {
  const builder = new GraphBuilder();
  const constantAt = (id: NodeId): NodeId | undefined => {
    const node = nodes[id];
    if (node.kind === "constant") return builder.constant(node.values);
    const repeated = node.kind === "broadcast" ? constantAt(node.inputs[0]) : undefined;
    return repeated === undefined ? undefined : builder.broadcast(repeated, node.size);
  };
  const adjoints = new Map([[output, builder.input(0, nodes[output].size)]]);
  const sources: NodeId[] = [];
  for (let id = output; id >= 0; id--) {
    const adjoint = adjoints.get(id);
    if (adjoint === undefined || isExact(id)) continue;
    const node = nodes[id];
    const constants = node.inputs.map(constantAt);
    const moving = node.inputs.filter((_, k) => constants[k] === undefined);
    const isProduct = node.kind === "matmul" || (node.kind === "map" && /mul|div/i.test(node.op));
    // Only a product's constant factor is read, and that is in this graph.
    const copy = { ...node, inputs: constants as NodeId[] };
    const pull = (k: number): NodeId | undefined =>
      isProduct && moving.length > 1
        ? undefined
        : linearAdjoint(builder, copy, k, nodes[node.inputs[k]].size, adjoint);
    const parts = node.inputs.map((_, k) => (constants[k] === undefined ? pull(k) : null));
    if (parts.includes(undefined)) sources.push(id);
    else
      node.inputs.forEach((input, k) => {
        if (!isExact(input))
          addAdjoint(builder, adjoints, input, nodes[input].size, parts[k] as NodeId);
      });
  }
  const outputs = sources.map((id) => adjoints.get(id) as NodeId);
  return { sources, transposed: builder.finish(nodes[output].size, outputs) };
}
