// Rules for products, triangular systems and Cholesky factors. Bounds are entry by entry.

import type { NodeId, NodeOf } from "../graph.ts";
import { Square } from "../square.ts";
import type { Algebra, Form } from "./forms.ts";

export function matmulForm(algebra: Algebra, node: NodeOf<"matmul">, a: Form, b: Form): Form {
  const product = (x: NodeId, y: NodeId): NodeId =>
    algebra.isZero(x) || algebra.isZero(y)
      ? algebra.zero
      : algebra.builder.add({ ...node, inputs: [x, y] });
  // |a| is not made unless it is needed, since it may be a large table.
  const widened = (r: NodeId, make: () => NodeId): NodeId =>
    algebra.isZero(r) ? algebra.zero : make();
  return {
    c: product(a.c, b.c),
    l: algebra.sum(product(a.c, b.l), product(a.l, b.c)),
    r: algebra.sum(
      widened(b.r, () => product(algebra.abs(a.c), b.r)),
      widened(a.r, () => product(a.r, algebra.abs(b.c))),
      product(algebra.reach(a), algebra.reach(b)),
    ),
  };
}

/** Spares the work on a part that is 0. */
class Sparing extends Square {
  private readonly algebra: Algebra;

  constructor(algebra: Algebra, n: number) {
    super(algebra.builder, n);
    this.algebra = algebra;
  }

  override times(a: NodeId, b: NodeId): NodeId {
    const { algebra } = this;
    return algebra.isZero(a) || algebra.isZero(b) ? algebra.zero : super.times(a, b);
  }

  override solve(a: NodeId, b: NodeId): NodeId {
    return this.algebra.isZero(b) ? b : super.solve(a, b);
  }

  /** A B Aᵀ */
  sandwich(a: NodeId, b: NodeId): NodeId {
    return this.times(this.times(a, b), this.transposed(a));
  }

  /** Φ: the lower triangle, with the diagonal halved. */
  lower(a: NodeId): NodeId {
    return this.algebra.times(a, this.shares(1, 0.5));
  }
}

/**
 * X = A⁻¹ B. The line's residual is bounded, and |A⁻¹| ≤ (I − G)⁻¹ |C⁻¹|, where C is A's centre and
 * G ≥ |C⁻¹ (A − C)|. G is triangular, so that holds if its diagonal is below 1.
 */
export function solveForm(algebra: Algebra, n: number, a: Form, b: Form): Form {
  const square = new Sparing(algebra, n);
  const c = square.solve(a.c, b.c);
  const l = square.solve(a.c, algebra.minus(b.l, square.times(a.l, c)));
  const residual = algebra.sum(
    b.r,
    square.times(a.r, algebra.sum(algebra.abs(c), algebra.abs(l))),
    algebra.abs(square.times(a.l, l)),
  );
  const inverse = algebra.abs(square.solve(a.c, square.identity));
  const first = square.times(inverse, residual);
  if (algebra.isFixed(a)) return { c, l, r: first };
  const rest = algebra.minus(
    square.identity,
    algebra.sum(algebra.abs(square.solve(a.c, a.l)), square.times(inverse, a.r)),
  );
  const guarded = algebra.op(
    "select",
    square.identity,
    algebra.op("max", rest, algebra.zero),
    rest,
  );
  return { c, l, r: square.solve(guarded, first) };
}

/**
 * L = C (I + F), where C is the centre's factor and F = Φ(S − F Fᵀ) with S = C⁻¹ (A − C Cᵀ) C⁻ᵀ. If S
 * has Frobenius norm σ < 1/2, F's is at most √2 σ / (1 + √(1 − 2σ)), which starts the bound on F Fᵀ.
 */
export function choleskyForm(algebra: Algebra, node: NodeOf<"cholesky">, a: Form): Form {
  const { builder, one } = algebra;
  const square = new Sparing(algebra, node.order);
  const c = builder.add({ ...node, inputs: [a.c] });
  const inverse = square.solve(c, square.identity);
  const s = { c, l: square.sandwich(inverse, a.l), r: square.sandwich(algebra.abs(inverse), a.r) };
  const reach = algebra.reach(s);
  const sigma = algebra.op("sqrt", builder.sum(algebra.times(reach, reach)));
  const ratio = algebra.op(
    "div",
    sigma,
    algebra.sum(one, algebra.op("sqrt", algebra.minus(one, algebra.sum(sigma, sigma)))),
  );
  const f = square.lower(
    algebra.sum(reach, algebra.times(algebra.number(2), algebra.times(ratio, ratio))),
  );
  const rest = square.lower(algebra.sum(s.r, square.times(f, square.transposed(f))));
  return { c, l: square.times(c, square.lower(s.l)), r: square.times(algebra.abs(c), rest) };
}
