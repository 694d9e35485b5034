// A change of coordinates x = T(y), as plain data, and a density's graph seen through it.

import {
  type Graph,
  GraphBuilder,
  indexTable,
  type NodeId,
  pullBack,
  validateGraph,
} from "@carom/autodiff";

export interface Reparameterisation {
  /**
   * Its input is a point and then the settings. Its outputs are T and log |det T′| at that point, and
   * the inverse of T there. Any settings give the same posterior, and good ones make it easy to sample.
   */
  graph: Graph;
  settings: Float64Array;
  /** The coordinates that it makes roughly standard Gaussians, given the others. */
  effects: Int32Array;
  /** Whether they are exactly so. */
  isExact: boolean;
  /** Whether it is only a sparse preconditioner, whose effects don't follow the others. */
  isLinear?: boolean;
  /** A point of the model's, if the effects are round only while the others are near it. */
  near?: Float64Array;
  /** The coordinates whose heavy tails it draws in. */
  warped: Int32Array;
}

/** The coordinates that are not a map's effects. */
export function hyperparametersOf(
  { effects }: Pick<Reparameterisation, "effects">,
  d: number,
): Int32Array {
  const isEffect = new Uint8Array(d);
  for (const i of effects) isEffect[i] = 1;
  return indexTable(d, (i) => i).filter((i) => !isEffect[i]);
}

/** For one that has come from elsewhere. Its graph, if that is malformed, throws. */
export function isReparameterisation(map: Reparameterisation, d: number): boolean {
  const { graph, settings, effects, warped, near } = map ?? {};
  validateGraph(graph);
  return (
    settings instanceof Float64Array &&
    (near === undefined || (near instanceof Float64Array && near.length === d)) &&
    graph.inputSize === d + settings.length &&
    graph.outputs.map((id) => graph.nodes[id].size).join() === [d, 1, d].join() &&
    graph.nodes.every(
      (node) => node.kind !== "input" || node.offset >= d || node.offset + node.size <= d,
    ) &&
    [effects, warped].every(
      (places) => places instanceof Int32Array && places.every((i) => i >= 0 && i < d),
    )
  );
}

/** The places of a runnable graph's outputs. The variables come last. */
export const OUTPUT = {
  logDensity: 0,
  gradient: 1,
  logJacobian: 2,
  point: 3,
  inverse: 4,
  variables: 5,
};

/** The outputs of `source` are a log density, its gradient and the variables. */
export function runnableGraph(source: Graph, map?: Graph): Graph {
  const d = source.inputSize;
  if (!map) {
    const { nodes, outputs } = source;
    const [zero, point] = [nodes.length, nodes.length + 1];
    return {
      inputSize: d,
      nodes: [
        ...nodes,
        { kind: "constant", size: 1, inputs: [], values: Float64Array.of(0) },
        { kind: "input", size: d, inputs: [], offset: 0 },
      ],
      outputs: outputs.toSpliced(2, 0, zero, point, point),
    };
  }

  const builder = new GraphBuilder();
  const mapped = builder.inline(map);
  const [point, logJacobian, inverse] = map.outputs.map((id) => mapped[id]);
  const copies = builder.inline(source, (offset, size) => builder.slice(point, offset, size));
  const [logDensity, gradient, ...variables] = source.outputs.map((id) => copies[id]);
  const inputs = builder.nodes.flatMap((node, id) =>
    node.kind === "input" && node.offset < d ? [{ id, ...node }] : [],
  );
  const seeds = new Map<NodeId, NodeId>([
    [logJacobian, builder.scalar(1)],
    [point, gradient],
  ]);
  const adjoints = pullBack(
    builder,
    seeds,
    inputs.map(({ id }) => id),
  );
  const reached = inputs.filter(({ id }) => adjoints.has(id));
  const pulled = builder.scatter(
    d,
    reached.map(({ id }) => adjoints.get(id) as NodeId),
    reached.map(({ offset, size }) => indexTable(size, (i) => offset + i)),
  );
  const total = builder.map("add", logDensity, logJacobian);
  return builder.finish(map.inputSize, [total, pulled, logJacobian, point, inverse, ...variables]);
}
