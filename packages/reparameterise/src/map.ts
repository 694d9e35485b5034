// The graph of the map from standard coordinates z to the effects u, given the hyperparameters θ:
//
//     L Lᵀ = H(θ)        u = ū + L⁻ᵀ (L⁻¹ g(θ) + z)        log Jacobian = −Σ log Lᵢᵢ
//
// H and g are the precision and the gradient of a Gaussian that stands in for u (Kleppe, 2019). Where
// the data say little this is the non-centred form, and where they say much it is the centred one.

import type { Graph, GraphBuilder, NodeId } from "@carom/autodiff";
import {
  columnsOf,
  factorPattern,
  factorWork,
  minimumDegree,
  type Pattern,
  placeOfEntry,
  type SparseOp,
} from "@carom/sparse";
import { hyperparametersOf } from "@carom/targets";
import { OFFSET } from "./form.ts";
import { checkLimit, LIMITS, TooLarge } from "./limits.ts";
import { type Monomials, ONE } from "./monomials.ts";
import type { Term } from "./normal-equations.ts";

export interface MapLayout {
  graph: Graph;
  /** In their order of elimination. The settings begin with their ū. */
  effects: Int32Array;
  /** The setting to which each term's coefficient adds. */
  slots: Int32Array;
}

function eliminate(
  terms: Term[],
  d: number,
): { effects: Int32Array; placeOf: Int32Array; pattern: Pattern } {
  const members = [...new Set(terms.map(({ first }) => first))].sort((a, b) => a - b);
  const placeOf = new Int32Array(d);
  const graphIn = (order: ArrayLike<number>): number[][] => {
    for (let k = 0; k < order.length; k++) placeOf[order[k]] = k;
    const graph = members.map(() => new Set<number>());
    for (const { first, second } of terms) {
      if (second === OFFSET || second === first) continue;
      graph[placeOf[first]].add(placeOf[second]);
      graph[placeOf[second]].add(placeOf[first]);
    }
    return graph.map((set) => [...set]);
  };
  const effects = minimumDegree(graphIn(members)).map((k) => members[k]);
  const pattern = factorPattern(graphIn(effects), LIMITS.terms);
  if (!pattern) throw new TooLarge();
  checkLimit(factorWork(pattern), "factorWork");
  return { effects, placeOf, pattern };
}

/** The builder holds the nodes that the monomials are made of, which read θ from the same places as the map does. */
export function layOut(
  builder: GraphBuilder,
  d: number,
  firstSetting: number,
  terms: Term[],
  monomials: Monomials,
): MapLayout {
  const { effects, placeOf, pattern } = eliminate(terms, d);
  const [count, entries] = [effects.length, pattern.rows.length];

  // H's entries and then g's are one vector. Each has a constant part, and a term for each other monomial.
  const length = entries + count;
  const wanted = new Map<number, number>();
  const moving = new Map<number, number>();
  const slots = Int32Array.from(terms, ({ first, second, monomial }) => {
    const [i, j] = [placeOf[first], placeOf[second]];
    const place =
      second === OFFSET ? entries + i : placeOfEntry(pattern, Math.max(i, j), Math.min(i, j));
    if (monomial === ONE) return count + place;
    if (!wanted.has(monomial)) wanted.set(monomial, wanted.size);
    const key = (wanted.get(monomial) as number) * length + place;
    if (!moving.has(key)) moving.set(key, moving.size);
    return count + length + (moving.get(key) as number);
  });
  const keys = [...moving.keys()];
  const [reference, constant, coefficients] = [
    builder.input(firstSetting, count),
    builder.input(firstSetting + count, length),
    builder.input(firstSetting + count + length, keys.length),
  ];
  const factors = builder.gather(
    monomials.build(builder, [...wanted.keys()]),
    Int32Array.from(keys, (key) => Math.floor(key / length)),
  );
  const varying = builder.scatter(
    length,
    [builder.map("chainMul", coefficients, factors)],
    [Int32Array.from(keys, (key) => key % length)],
  );
  const both = builder.map("add", constant, varying);

  const sparse = (op: SparseOp, ...inputs: NodeId[]): NodeId =>
    builder.add({
      kind: "sparse",
      size: builder.size(inputs[inputs.length - 1]),
      inputs,
      op,
      ...pattern,
    });
  const lower = sparse("factor", builder.slice(both, 0, entries));
  const pull = sparse("solve", lower, builder.slice(both, entries, count));
  const logJacobian = builder.map(
    "neg",
    builder.sum(builder.map("log", builder.gather(lower, pattern.starts.slice(0, -1)))),
  );

  const input = builder.input(0, d);
  const others = hyperparametersOf({ effects }, d);
  const withOthers = (own: NodeId): NodeId =>
    builder.scatter(d, [own, builder.gather(input, others)], [effects, others]);
  const given = builder.gather(input, effects);
  const forward = builder.map(
    "add",
    reference,
    sparse("solveTransposed", lower, builder.map("add", pull, given)),
  );
  const products = builder.map(
    "mul",
    lower,
    builder.gather(builder.map("sub", given, reference), pattern.rows),
  );
  const inverse = builder.map(
    "sub",
    builder.scatter(count, [products], [columnsOf(pattern)]),
    pull,
  );
  const graph = builder.finish(firstSetting + count + length + keys.length, [
    withOthers(forward),
    logJacobian,
    withOthers(inverse),
  ]);
  return { graph, effects, slots };
}
