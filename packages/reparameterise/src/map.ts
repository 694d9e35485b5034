// The graph of the map from standard coordinates z to the effects u, given the hyperparameters θ:
//
//     L Lᵀ = H(θ)        u = ū + L⁻ᵀ (L⁻¹ g(θ) + z)        log Jacobian = −Σ log Lᵢᵢ
//
// H and g are the precision and the gradient of a Gaussian that stands in for u (Kleppe, 2019). Where
// the data say little this is the non-centred form, and where they say much it is the centred one.

import type { Graph, GraphBuilder, NodeId } from "@carom/autodiff";
import { type Elimination, placeOfEntry } from "@carom/sparse";
import { OFFSET } from "./form.ts";
import { type Monomials, ONE } from "./monomials.ts";
import type { Term } from "./normal-equations.ts";
import { addSparse, orderWithinLimits, whitening } from "./whitening.ts";

/** A term that is looked up and scattered costs about ten that are read in order. */
const FULL_SHARE = 0.1;

export interface MapLayout {
  graph: Graph;
  /** In their order of elimination. The settings begin with their ū. */
  effects: Int32Array;
  /** The setting to which each term's coefficient adds. */
  slots: Int32Array;
}

function orderEffects(terms: Term[], d: number): Elimination {
  const members = [...new Set(terms.map(({ first }) => first))].sort((a, b) => a - b);
  const placeOf = new Int32Array(d);
  for (const [k, member] of members.entries()) placeOf[member] = k;
  const graph = members.map(() => new Set<number>());
  for (const { first, second } of terms) {
    if (second === OFFSET || second === first) continue;
    graph[placeOf[first]].add(placeOf[second]);
    graph[placeOf[second]].add(placeOf[first]);
  }
  return orderWithinLimits(
    graph.map((set) => [...set]),
    members,
    d,
  );
}

/**
 * The sum of each monomial times its coefficients. `keys` are monomial × length + place, and the coefficients are in their
 * order. One that reaches most places has them all, and so needs no table of indices.
 */
function varyingPart(
  builder: GraphBuilder,
  values: NodeId,
  keys: number[],
  length: number,
  firstSetting: number,
): { total: NodeId; slots: Int32Array; size: number } {
  const monomialOf = (key: number): number => Math.floor(key / length);
  const counts = new Int32Array(builder.size(values));
  for (const key of keys) counts[monomialOf(key)]++;
  const full = [...counts.keys()].filter((k) => counts[k] >= FULL_SHARE * length);
  const rest = keys.filter((key) => !full.includes(monomialOf(key)));
  const parts = full.map((k, j) =>
    builder.map(
      "chainMul",
      builder.input(firstSetting + j * length, length),
      builder.slice(values, k, 1),
    ),
  );
  let size = full.length * length;
  if (rest.length > 0) {
    const factors = builder.gather(values, Int32Array.from(rest, monomialOf));
    const products = builder.map(
      "chainMul",
      builder.input(firstSetting + size, rest.length),
      factors,
    );
    parts.push(builder.scatter(length, [products], [Int32Array.from(rest, (key) => key % length)]));
  }
  const slots = Int32Array.from(keys, (key) => {
    const j = full.indexOf(monomialOf(key));
    return j < 0 ? size++ : j * length + (key % length);
  });
  return { total: builder.addAll(parts), slots, size };
}

/** The builder holds the nodes that the monomials are made of, which read θ from the same places as the map does. */
export function layOut(
  builder: GraphBuilder,
  d: number,
  firstSetting: number,
  terms: Term[],
  monomials: Monomials,
): MapLayout {
  const { order: effects, placeOf, pattern } = orderEffects(terms, d);
  const [count, entries] = [effects.length, pattern.rows.length];

  // H's entries and g's each have a constant part, and a term for each other monomial.
  const wanted = new Map<number, number>();
  for (const { monomial } of terms)
    if (monomial !== ONE && !wanted.has(monomial)) wanted.set(monomial, wanted.size);
  const values = monomials.build(builder, [...wanted.keys()]);
  const reference = builder.input(firstSetting, count);
  const slots = new Int32Array(terms.length);
  let used = count;
  const [matrix, gradient] = [entries, count].map((length, isGradient) => {
    const moving = new Map<number, number>();
    const own = [...terms.keys()].filter((t) => (terms[t].second === OFFSET) === !!isGradient);
    for (const t of own) {
      const { first, second, monomial } = terms[t];
      const [i, j] = [placeOf[first], placeOf[second]];
      const place = isGradient ? i : placeOfEntry(pattern, Math.max(i, j), Math.min(i, j));
      const key = (wanted.get(monomial) ?? 0) * length + place;
      if (monomial !== ONE && !moving.has(key)) moving.set(key, moving.size);
      slots[t] = monomial === ONE ? place : (moving.get(key) as number);
    }
    const constant = builder.input(firstSetting + used, length);
    const varying = varyingPart(
      builder,
      values,
      [...moving.keys()],
      length,
      firstSetting + used + length,
    );
    for (const t of own)
      slots[t] = used + (terms[t].monomial === ONE ? slots[t] : length + varying.slots[slots[t]]);
    used += length + varying.size;
    return builder.map("add", constant, varying.total);
  });
  const lower = addSparse(builder, pattern, "factor", matrix);
  const pull = addSparse(builder, pattern, "solve", lower, gradient);
  const outputs = whitening(builder, d, { order: effects, pattern }, lower, reference, pull);
  return { graph: builder.finish(firstSetting + used, outputs), effects, slots };
}
