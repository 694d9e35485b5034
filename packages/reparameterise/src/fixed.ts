// One fixed factor in place of a map's moving one.

import {
  type Graph,
  GraphBuilder,
  type GraphNode,
  interpret,
  type NodeId,
  operationCount,
  prune,
} from "@carom/autodiff";
import type { SparseOp } from "@carom/sparse";
import type { Reparameterisation } from "@carom/targets";

const isFactor = (node: GraphNode): boolean => node.kind === "sparse" && node.op === "factor";

/** That of the map itself, which comes before any of its inverse. */
export function sparseNode({ nodes }: Graph, op: SparseOp): NodeId {
  return nodes.findIndex((node) => node.kind === "sparse" && node.op === op);
}

export function inputAt(
  { graph, settings }: Reparameterisation,
  point: Float64Array,
): Float64Array {
  const input = new Float64Array(graph.inputSize);
  input.set(point);
  input.set(settings, point.length);
  return input;
}

/** The operations that a fixed factor saves in a gradient. The reverse pass takes half as many again as the factorisation. */
export function factorisingWork({ graph }: Reparameterisation): number {
  const nodes = prune(graph, [graph.outputs[0]]).nodes.filter(isFactor);
  // With several tiers, one's factor follows another's effects, which no data pin down.
  return nodes.length === 1 ? 2.5 * operationCount({ ...graph, nodes }) : 0;
}

/** For a map whose `factorisingWork` is not 0. The factor stays as it is at `centre`, and the effects' mean still follows the hyperparameters. */
export function withFixedFactor(map: Reparameterisation, centre: Float64Array): Reparameterisation {
  const { graph } = map;
  const [values] = interpret(prune(graph, [sparseNode(graph, "factor")]), inputAt(map, centre));
  const fixed: GraphNode = { kind: "constant", size: values.length, inputs: [], values };
  const nodes = graph.nodes.map((node) => (isFactor(node) ? fixed : node));
  const builder = new GraphBuilder();
  const copies = builder.inline({ ...graph, nodes });
  return {
    ...map,
    graph: builder.finish(
      graph.inputSize,
      graph.outputs.map((id) => copies[id]),
    ),
    isExact: false,
  };
}
