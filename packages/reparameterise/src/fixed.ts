// One fixed factor in place of a map's moving one, and what that gains and loses.

import {
  type Graph,
  GraphBuilder,
  type GraphNode,
  interpret,
  type NodeId,
  type NodeOf,
  operationCount,
  prune,
} from "@carom/autodiff";
import type { Reparameterisation } from "@carom/targets";

const isFactor = (node: GraphNode): boolean => node.kind === "sparse" && node.op === "factor";

/** That of the map itself, which comes before any of its inverse. */
function factorOf({ nodes }: Graph): NodeId {
  return nodes.findIndex(isFactor);
}

/** The operations that a fixed factor saves in a gradient. The reverse pass takes half as many again as the factorisation. */
export function factorisingWork({ graph }: Reparameterisation): number {
  const nodes = prune(graph, [graph.outputs[0]]).nodes.filter(isFactor);
  // With several tiers, one's factor follows another's effects, which no data pin down.
  return nodes.length === 1 ? 2.5 * operationCount({ ...graph, nodes }) : 0;
}

function factorAt({ graph, settings }: Reparameterisation, point: Float64Array): Float64Array {
  const input = new Float64Array(graph.inputSize);
  input.set(point);
  input.set(settings, point.length);
  return interpret(prune(graph, [factorOf(graph)]), input)[0];
}

/**
 * Σ var(log Lᵢᵢ) over draws of the hyperparameters: how much of a funnel there is. With one fixed factor,
 * they would move √(1 + 2 × this) times less far, given the effects, than their own spread.
 */
export function factorSpread(
  map: Reparameterisation,
  centre: Float64Array,
  draws: Float64Array[],
): number {
  const { starts } = map.graph.nodes[factorOf(map.graph)] as NodeOf<"sparse">;
  const middle = factorAt(map, centre);
  let total = 0;
  for (const draw of draws) {
    const lower = factorAt(map, draw);
    for (const place of starts.subarray(0, -1))
      total += Math.log(lower[place] / middle[place]) ** 2;
  }
  return total / draws.length;
}

/** For a map whose `factorisingWork` is not 0. The factor stays as it is at `centre`, and the effects' mean still follows the hyperparameters. */
export function withFixedFactor(map: Reparameterisation, centre: Float64Array): Reparameterisation {
  const { graph } = map;
  const values = factorAt(map, centre);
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
