// Graphs that read their point through a map.

import { type Graph, GraphBuilder, type NodeId } from "@carom/autodiff";

/** Adds a graph whose first d inputs are this node instead, and gives its outputs. */
export function applied(builder: GraphBuilder, graph: Graph, point: NodeId): NodeId[] {
  const copies = builder.inline(graph, (offset, size) =>
    offset < builder.size(point) ? builder.slice(point, offset, size) : builder.input(offset, size),
  );
  return graph.outputs.map((id) => copies[id]);
}

/** The map that is `inner` and then `outer`. The inner one's settings come last. */
export function composed(outer: Graph, inner: Graph, d: number): Graph {
  const builder = new GraphBuilder();
  const input = builder.input(0, d);
  const [middle, first] = applied(builder, inner, input);
  const [point, second] = applied(builder, outer, middle);
  const inverse = applied(builder, inner, applied(builder, outer, input)[2])[2];
  return builder.finish(inner.inputSize, [point, builder.map("add", first, second), inverse]);
}

/** The log density of a map's coordinates. */
export function densityUnder(density: Graph, map: Graph, d: number): Graph {
  const builder = new GraphBuilder();
  const [point, logJacobian] = applied(builder, map, builder.input(0, d));
  const [level] = applied(builder, density, point);
  return builder.finish(map.inputSize, [builder.map("add", level, logJacobian)]);
}
