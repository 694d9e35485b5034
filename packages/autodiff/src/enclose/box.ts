// Encloses a graph's outputs over a box of inputs.

import type { Graph } from "../graph.ts";
import { Algebra } from "./forms.ts";
import { propagate } from "./propagate.ts";

/**
 * The input of the result is a centre and then a half-width for each coordinate. It has an output for each
 * of the graph's, which bounds how far each entry can be from its value at the centre.
 */
export function variationOverBox(graph: Graph): Graph {
  const d = graph.inputSize;
  const algebra = new Algebra();
  const { builder } = algebra;
  const centre = builder.input(0, d);
  const { forms } = propagate(algebra, graph, centre, algebra.zero, builder.input(d, d));
  const values = builder.inline(graph, (offset, size) => builder.slice(centre, offset, size));
  const outputs = graph.outputs.map((id) =>
    builder.broadcast(
      algebra.sum(algebra.reach(forms[id]), algebra.abs(algebra.minus(forms[id].c, values[id]))),
      graph.nodes[id].size,
    ),
  );
  return builder.finish(2 * d, outputs);
}
