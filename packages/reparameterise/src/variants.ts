// Changes to a map once the mode is known: one fixed factor for the moving one, and warps for heavy tails.

import {
  type Graph,
  GraphBuilder,
  interpret,
  type NodeId,
  type NodeOf,
  prune,
} from "@carom/autodiff";
import type { Reparameterisation } from "@carom/targets";

function factorOf({ nodes }: Graph): NodeId {
  return nodes.findIndex((node) => node.kind === "sparse" && node.op === "factor");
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

/** The factor stays as it is at `centre`. The effects' mean still follows the hyperparameters. */
export function withFixedFactor(map: Reparameterisation, centre: Float64Array): Reparameterisation {
  const { graph } = map;
  const values = factorAt(map, centre);
  const nodes = graph.nodes.with(factorOf(graph), {
    kind: "constant",
    size: values.length,
    inputs: [],
    values,
  });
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

/** A coordinate that is to be centre + scale × sinh((y − centre) / scale). Near its centre nothing changes. */
export interface Warp {
  coordinate: number;
  centre: number;
  scale: number;
}

/** Under these warps, which come before any map, a tail that falls as a power falls exponentially. */
export function withWarps(
  map: Reparameterisation | undefined,
  d: number,
  warps: Warp[],
): Reparameterisation {
  const builder = new GraphBuilder();
  const warped = Int32Array.from(warps, ({ coordinate }) => coordinate);
  const [centre, scale] = (["centre", "scale"] as const).map((key) =>
    builder.constant(Float64Array.from(warps, (warp) => warp[key])),
  );
  const others = new Int32Array(d).map((_, i) => i).filter((i) => !warped.includes(i));
  const standard = (point: NodeId): NodeId =>
    builder.map("div", builder.map("sub", builder.gather(point, warped), centre), scale);
  const through = (op: "sinh" | "asinh", point: NodeId): NodeId => {
    const own = builder.map(
      "add",
      centre,
      builder.map("mul", scale, builder.map(op, standard(point))),
    );
    return builder.scatter(d, [own, builder.gather(point, others)], [warped, others]);
  };
  const mapped = (point: NodeId): NodeId[] => {
    if (!map) return [point, builder.scalar(0), point];
    const copies = builder.inline(map.graph, (offset, size) =>
      offset < d ? builder.slice(point, offset, size) : builder.input(offset, size),
    );
    return map.graph.outputs.map((id) => copies[id]);
  };

  const input = builder.input(0, d);
  const [point, logJacobian] = mapped(through("sinh", input));
  const logSlopes = builder.sum(builder.map("log", builder.map("cosh", standard(input))));
  const outputs = [
    point,
    builder.map("add", logJacobian, logSlopes),
    through("asinh", mapped(input)[2]),
  ];
  const {
    settings = new Float64Array(0),
    effects = new Int32Array(0),
    isExact = false,
  } = map ?? {};
  return {
    graph: builder.finish(d + settings.length, outputs),
    settings,
    effects,
    isExact,
    warped,
  };
}
