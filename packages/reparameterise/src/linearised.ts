// A map whose factor and mean are linear in the hyperparameters θ, and so need no factorisation:
//
//     L = L₀ + Σₖ δₖ Lₖ        u = ū + L⁻ᵀ (p₀ + Σₖ δₖ pₖ + z)        δₖ ≈ θₖ − θ₀ₖ
//
// Where the data pin θ down, as on a large map, it is nearly as good as the moving factor. Each δₖ levels off
// far from θ₀, which keeps L's diagonal positive.

import { GraphBuilder, interpret, type NodeId, type NodeOf, prune } from "@carom/autodiff";
import { hyperparametersOf, type Reparameterisation } from "@carom/targets";
import { inputAt, sparseNode } from "./fixed.ts";
import { withSkewsOf } from "./warps.ts";
import { whitening } from "./whitening.ts";

/** In standard deviations: how far each way a slope is measured, and where δ levels off. At 2 it has 85% of its slope. */
const [SECANT, PLATEAU] = [1.5, 6];

interface Direction {
  coordinate: number;
  centre: number;
  plateau: number;
  /** Of the factor, and of the mean's part p. */
  slopes: Float64Array[];
}

const levelled = (offset: number, plateau: number): number =>
  offset / Math.hypot(1, offset / plateau);

function addLevelled(builder: GraphBuilder, { coordinate, centre, plateau }: Direction): NodeId {
  const offset = builder.map("sub", builder.input(coordinate, 1), builder.scalar(centre));
  const share = builder.map("div", offset, builder.scalar(plateau));
  const square = builder.map("add", builder.scalar(1), builder.map("mul", share, share));
  return builder.map("div", offset, builder.map("sqrt", square));
}

/**
 * For a map whose `factorisingWork` is not 0, or one with a fixed factor, which then takes one solve and not two. `centre` and the standard deviations `widths` are in its coordinates.
 * Undefined if the factor changes so much that its diagonal could reach 0.
 */
export function withLinearFactor(
  map: Reparameterisation,
  centre: Float64Array,
  widths: Float64Array,
): Reparameterisation | undefined {
  const [{ graph, effects, settings }, d] = [map, centre.length];
  const pull = sparseNode(graph, "solve");
  const { starts, rows, inputs } = graph.nodes[pull] as NodeOf<"sparse">;
  const [factor] = inputs;
  const reader = prune(graph, [graph.outputs[0], factor, pull]);
  const read = (point: Float64Array): Float64Array[] => interpret(reader, inputAt(map, point));
  const [middle, ...levels] = read(centre);
  const directions = Array.from(hyperparametersOf(map, d), (coordinate): Direction => {
    const [low, high] = [-SECANT, SECANT].map((side) =>
      read(centre.with(coordinate, centre[coordinate] + side * widths[coordinate])),
    );
    const [below, above] = [low, high].map(([point]) => point[coordinate] - middle[coordinate]);
    const plateau = (PLATEAU * (above - below)) / (2 * SECANT);
    const run = levelled(above, plateau) - levelled(below, plateau);
    const slopes = [1, 2].map((k) => high[k].map((entry, i) => (entry - low[k][i]) / run));
    return { coordinate, centre: middle[coordinate], plateau, slopes };
  });

  const staysPositive = (place: number): boolean =>
    directions.reduce((fall, each) => fall + each.plateau * Math.abs(each.slopes[0][place]), 0) <
    levels[0][place];
  if (!starts.subarray(0, -1).every(staysPositive)) return undefined;

  const builder = new GraphBuilder();
  const [lower, mean] = levels.map((level, k) =>
    builder.addAll([
      builder.constant(level),
      ...directions
        .filter(({ slopes }) => slopes[k].some((slope) => slope !== 0))
        .map((each) =>
          builder.map("mul", builder.constant(each.slopes[k]), addLevelled(builder, each)),
        ),
    ]),
  );
  const reference = builder.constant(settings.slice(0, effects.length));
  const order = { order: effects, pattern: { starts, rows } };
  const linear = builder.finish(d, whitening(builder, d, order, lower, reference, mean));
  const none = new Float64Array(0);
  return withSkewsOf(map, { ...map, graph: linear, settings: none, isExact: false, near: middle });
}
