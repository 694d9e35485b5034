// Monotone changes of single coordinates, which come before a map and draw their tails in.

import { GraphBuilder, type NodeId } from "@carom/autodiff";
import { hyperparametersOf, type Reparameterisation } from "@carom/targets";
import { composed } from "./compose.ts";
import { LIMITS } from "./limits.ts";

/** The nodes for a change x(y), given those coordinates' values. */
interface Change {
  forward(y: NodeId): NodeId;
  slope(y: NodeId): NodeId;
  inverse(x: NodeId): NodeId;
}

/** `more` are the change's own settings, which come after the map's. */
function precede(
  map: Reparameterisation | undefined,
  d: number,
  coordinates: Int32Array,
  more: number[],
  changeIn: (builder: GraphBuilder, firstSetting: number) => Change,
): Reparameterisation {
  const builder = new GraphBuilder();
  const first = map?.graph.inputSize ?? d;
  const { forward, slope, inverse } = changeIn(builder, first);
  const others = hyperparametersOf({ effects: coordinates }, d);
  const through = (change: (own: NodeId) => NodeId, point: NodeId): NodeId =>
    builder.scatter(
      d,
      [change(builder.gather(point, coordinates)), builder.gather(point, others)],
      [coordinates, others],
    );
  const input = builder.input(0, d);
  const settings = new Float64Array(first - d + more.length);
  settings.set(map?.settings ?? []);
  settings.set(more, first - d);
  const own = builder.finish(d + settings.length, [
    through(forward, input),
    builder.sum(builder.map("log", slope(builder.gather(input, coordinates)))),
    through(inverse, input),
  ]);
  const none = new Int32Array(0);
  const graph = map ? composed(map.graph, own, d) : own;
  return { effects: none, warped: none, isExact: false, ...map, graph, settings };
}

/** A coordinate that is to be centre + scale × sinh((y − centre) / scale). Near its centre nothing changes. */
export interface Warp {
  coordinate: number;
  centre: number;
  scale: number;
}

/** Under these warps, a tail that falls as a power falls exponentially. */
export function withWarps(
  map: Reparameterisation | undefined,
  d: number,
  warps: Warp[],
): Reparameterisation {
  const warped = Int32Array.from(warps, ({ coordinate }) => coordinate);
  const changed = precede(map, d, warped, [], (builder) => {
    const [centre, scale] = (["centre", "scale"] as const).map((key) =>
      builder.constant(Float64Array.from(warps, (warp) => warp[key])),
    );
    const apply = (op: "sinh" | "cosh" | "asinh", value: NodeId): NodeId =>
      builder.map(op, builder.map("div", builder.map("sub", value, centre), scale));
    const rescaled = (value: NodeId): NodeId =>
      builder.map("add", centre, builder.map("mul", scale, value));
    return {
      forward: (y) => rescaled(apply("sinh", y)),
      slope: (y) => apply("cosh", y),
      inverse: (x) => rescaled(apply("asinh", x)),
    };
  });
  return { ...changed, warped };
}

/**
 * x = median + linear × y + even × y² + odd × y √(1 + y²), which rises if linear > 0 and odd ≥ |even|. It can
 * make a Gaussian tail of an exponential one, such as log τ has where τ may be 0.
 */
export type Skew = [median: number, linear: number, even: number, odd: number];

export const NO_SKEW: Skew = [0, 1, 0, 0];
/** From the first guess below, this many steps reach the last digits. */
const NEWTON_STEPS = 6;

const byKind = (skews: Skew[]): number[] => NO_SKEW.flatMap((_, k) => skews.map((skew) => skew[k]));

export function maySkew({ effects }: Reparameterisation, d: number): boolean {
  return effects.length < d && d - effects.length <= LIMITS.skews;
}

/** The same map, with settings for a skew of each hyperparameter. None is skewed yet. */
export function withRoomForSkews(map: Reparameterisation, d: number): Reparameterisation {
  const among = hyperparametersOf(map, d);
  const k = among.length;
  return precede(map, d, among, byKind(Array.from(among, () => NO_SKEW)), (builder, first) => {
    const [median, linear, even, odd] = NO_SKEW.map((_, j) => builder.input(first + j * k, k));
    const [add, sub, mul, div] = (["add", "sub", "mul", "div"] as const).map(
      (op) => (a: NodeId, b: NodeId) => builder.map(op, a, b),
    );
    const root = (y: NodeId): NodeId => builder.map("sqrt", add(builder.scalar(1), mul(y, y)));
    const bend = (y: NodeId): NodeId => add(mul(even, y), mul(odd, root(y)));
    const forward = (y: NodeId): NodeId => add(median, mul(y, add(linear, bend(y))));
    const slope = (y: NodeId): NodeId =>
      add(add(linear, bend(y)), mul(y, add(even, div(mul(odd, y), root(y)))));
    const inverse = (x: NodeId): NodeId => {
      // The root of the quadratic that has the same slope at 0, and the same bend far out.
      const rise = sub(x, median);
      const half = mul(builder.scalar(0.5), add(linear, odd));
      const reach = add(mul(even, rise), mul(odd, builder.map("abs", rise)));
      let y = div(rise, add(half, builder.map("sqrt", add(mul(half, half), reach))));
      for (let step = 0; step < NEWTON_STEPS; step++) y = sub(y, div(sub(forward(y), x), slope(y)));
      return y;
    };
    return { forward, slope, inverse };
  });
}

/** For a map that has room for them: one for each hyperparameter. */
export function withSkews(map: Reparameterisation, skews: Skew[]): Reparameterisation {
  const settings = map.settings.slice();
  settings.set(byKind(skews), settings.length - NO_SKEW.length * skews.length);
  return { ...map, settings };
}

/** A map with no settings, given the skews of another that has the same effects. */
export function withSkewsOf(
  other: Reparameterisation,
  map: Reparameterisation,
): Reparameterisation {
  const d = map.graph.inputSize;
  if (!maySkew(map, d)) return map;
  const roomy = withRoomForSkews(map, d);
  return { ...roomy, settings: other.settings.slice(-roomy.settings.length) };
}
