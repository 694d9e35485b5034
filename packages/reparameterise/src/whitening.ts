// The part that every map by a sparse factor L shares: u = ū + L⁻ᵀ (pull + z), and the other coordinates as they are.

import type { GraphBuilder, NodeId } from "@carom/autodiff";
import {
  columnsOf,
  type Elimination,
  eliminate,
  factorWork,
  type Pattern,
  type SparseOp,
} from "@carom/sparse";
import { hyperparametersOf } from "@carom/targets";
import { checkLimit, LIMITS, TooLarge } from "./limits.ts";

/** `graph` is among the `members`, by their places in that list. The result is in terms of all d coordinates. */
export function orderWithinLimits(
  graph: number[][],
  members: ArrayLike<number>,
  d: number,
): Elimination {
  const found = eliminate(graph, LIMITS.terms);
  if (!found) throw new TooLarge();
  checkLimit(factorWork(found.pattern), "factorWork");
  const order = found.order.map((k) => members[k]);
  const placeOf = new Int32Array(d).fill(-1);
  for (let k = 0; k < order.length; k++) placeOf[order[k]] = k;
  return { order, placeOf, pattern: found.pattern };
}

export function addSparse(
  builder: GraphBuilder,
  pattern: Pattern,
  op: SparseOp,
  ...inputs: NodeId[]
): NodeId {
  return builder.add({
    kind: "sparse",
    size: builder.size(inputs[inputs.length - 1]),
    inputs,
    op,
    ...pattern,
  });
}

/** The outputs of a map's graph. */
export function whitening(
  builder: GraphBuilder,
  d: number,
  { order: effects, pattern }: Pick<Elimination, "order" | "pattern">,
  lower: NodeId,
  reference: NodeId,
  pull = builder.scalar(0),
): NodeId[] {
  const diagonal = builder.gather(lower, pattern.starts.slice(0, -1));
  const logJacobian = builder.map("neg", builder.sum(builder.map("log", diagonal)));
  const input = builder.input(0, d);
  const others = hyperparametersOf({ effects }, d);
  const withOthers = (own: NodeId): NodeId =>
    others.length > 0
      ? builder.scatter(d, [own, builder.gather(input, others)], [effects, others])
      : builder.scatter(d, [own], [effects]);
  const given = builder.gather(input, effects);
  const moved = addSparse(
    builder,
    pattern,
    "solveTransposed",
    lower,
    builder.map("add", pull, given),
  );
  const offsets = builder.gather(builder.map("sub", given, reference), pattern.rows);
  const products = builder.map("mul", lower, offsets);
  const inverse = builder.scatter(effects.length, [products], [columnsOf(pattern)]);
  return [
    withOthers(builder.map("add", reference, moved)),
    logJacobian,
    withOthers(builder.map("sub", inverse, pull)),
  ];
}
