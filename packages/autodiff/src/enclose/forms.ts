// Affine forms, and their arithmetic, written into a graph.
//
// As s runs over [−1, 1], a value stays within r of the line c + l s. A part that is NaN or
// infinite means that nothing is known.

import { GraphBuilder } from "../builder.ts";
import type { NodeId } from "../graph.ts";
import type { MapOp } from "../operations.ts";

export interface Form {
  c: NodeId;
  l: NodeId;
  r: NodeId;
}

export type Product = "mul" | "chainMul";

export function eachPart(make: (part: keyof Form) => NodeId): Form {
  return { c: make("c"), l: make("l"), r: make("r") };
}

export class Algebra {
  readonly builder = new GraphBuilder();
  readonly zero = this.builder.scalar(0);
  readonly one = this.builder.scalar(1);
  /** For each rule so far whose value can jump, what is not 0 if it may do so for some s. */
  readonly jumps: NodeId[] = [];

  number(value: number): NodeId {
    return this.builder.scalar(value);
  }

  op(op: MapOp, ...operands: NodeId[]): NodeId {
    return this.builder.map(op, ...operands);
  }

  isZero(id: NodeId): boolean {
    return this.builder.unbroadcast(id) === this.zero;
  }

  sum(...terms: NodeId[]): NodeId {
    return this.builder.addAll(terms);
  }

  times(a: NodeId, b: NodeId, product: Product = "mul"): NodeId {
    return this.isZero(a) || this.isZero(b) ? this.zero : this.op(product, a, b);
  }

  half(a: NodeId): NodeId {
    return this.times(a, this.number(0.5));
  }

  abs(a: NodeId): NodeId {
    return this.op("abs", a);
  }

  minus(a: NodeId, b: NodeId): NodeId {
    return this.isZero(a) && !this.isZero(b) ? this.op("neg", b) : this.op("sub", a, b);
  }

  fixed(c: NodeId): Form {
    return { c, l: this.zero, r: this.zero };
  }

  isFixed({ l, r }: Form): boolean {
    return this.isZero(l) && this.isZero(r);
  }

  /** How far the value can be from c. */
  reach({ l, r }: Form): NodeId {
    return this.sum(this.abs(l), r);
  }

  low(a: Form): NodeId {
    return this.minus(a.c, this.reach(a));
  }

  high(a: Form): NodeId {
    return this.sum(a.c, this.reach(a));
  }

  /** Whether the value is 0 for every s. */
  vanishes(a: Form): NodeId {
    return this.op("equal", this.sum(this.abs(a.c), this.reach(a)), this.zero);
  }

  /** Whether it is 0 for no s. */
  avoidsZero(a: Form): NodeId {
    return this.op("less", this.reach(a), this.abs(a.c));
  }

  /** Any value from one to the other. */
  between(a: NodeId, b: NodeId): Form {
    return { c: this.half(this.sum(a, b)), l: this.zero, r: this.half(this.abs(this.minus(a, b))) };
  }

  /** `test` holds still. */
  choose(test: NodeId, yes: Form, no: Form): Form {
    const same = (part: keyof Form): boolean =>
      this.builder.unbroadcast(yes[part]) === this.builder.unbroadcast(no[part]);
    return eachPart((part) =>
      same(part) ? yes[part] : this.op("select", test, yes[part], no[part]),
    );
  }

  add(a: Form, b: Form): Form {
    return eachPart((part) => this.sum(a[part], b[part]));
  }

  subtract(a: Form, b: Form): Form {
    return { c: this.minus(a.c, b.c), l: this.minus(a.l, b.l), r: this.sum(a.r, b.r) };
  }

  multiply(a: Form, b: Form, product: Product = "mul"): Form {
    const times = (x: NodeId, y: NodeId): NodeId => this.times(x, y, product);
    return {
      c: this.op(product, a.c, b.c),
      l: this.sum(times(a.c, b.l), times(b.c, a.l)),
      r: this.sum(
        times(this.abs(a.c), b.r),
        times(this.abs(b.c), a.r),
        times(this.reach(a), this.reach(b)),
      ),
    };
  }

  /** 1/(c + u) = 1/c − u/c² + u² / (c² (c + u)) */
  reciprocal(a: Form): Form {
    const c = this.op("div", this.one, a.c);
    if (this.isFixed(a)) return this.fixed(c);
    const square = this.times(c, c);
    const reach = this.reach(a);
    const nearest = this.op("max", this.minus(this.abs(a.c), reach), this.zero);
    const bend = this.op("div", this.times(reach, reach), nearest);
    return {
      c,
      l: this.minus(this.zero, this.times(square, a.l)),
      r: this.times(square, this.sum(a.r, bend)),
    };
  }
}
