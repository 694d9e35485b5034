// A rule for every element-wise operation.

import type { NodeId } from "../graph.ts";
import { type MapOp, operations } from "../operations.ts";
import { alongChord, type Curvature, curves, type Rule } from "./curves.ts";
import type { Algebra, Form, Product } from "./forms.ts";

export function apply(algebra: Algebra, op: MapOp, a: Form, b = a, c = a): Form {
  if (![a, b, c].every(algebra.isFixed, algebra)) return rules[op](algebra, a, b, c);
  return algebra.fixed(algebra.op(op, ...[a.c, b.c, c.c].slice(0, operations[op].arity)));
}

function jumping(algebra: Algebra, form: Form): Form {
  algebra.jumps.push(form.r);
  return form;
}

/** 1 where `sure` is, 0 where `never` is, and otherwise either. */
function truth(algebra: Algebra, sure: NodeId, never: NodeId): Form {
  return jumping(algebra, algebra.between(sure, algebra.minus(algebra.one, never)));
}

function order(op: "less" | "lessEqual"): Rule {
  return (algebra, a, b) => {
    const gap = algebra.subtract(b, a);
    const reach = algebra.reach(gap);
    // By differences, so that an infinite gap with an infinite reach settles nothing.
    const [least, most] = [algebra.minus(gap.c, reach), algebra.sum(gap.c, reach)];
    const never = algebra.op(op === "less" ? "lessEqual" : "less", most, algebra.zero);
    return truth(algebra, algebra.op(op, algebra.zero, least), never);
  };
}

function equality(wanted: boolean): Rule {
  return (algebra, a, b) => {
    // A value that is compared with itself differs only if it is NaN.
    const gap =
      a === b
        ? algebra.fixed(algebra.op("mul", algebra.high(a), algebra.zero))
        : algebra.subtract(a, b);
    const [same, differ] = [algebra.vanishes(gap), algebra.avoidsZero(gap)];
    return wanted ? truth(algebra, same, differ) : truth(algebra, differ, same);
  };
}

const select: Rule = (algebra, test, yes, no) => {
  if (algebra.isFixed(test)) return algebra.choose(test.c, yes, no);
  const [centres, slopes] = [algebra.between(yes.c, no.c), algebra.between(yes.l, no.l)];
  const either = {
    c: centres.c,
    l: slopes.c,
    r: algebra.sum(centres.r, slopes.r, algebra.op("max", yes.r, no.r)),
  };
  return algebra.choose(
    algebra.avoidsZero(test),
    yes,
    algebra.choose(algebra.vanishes(test), no, either),
  );
};

/** max(a, b) = (a + b + |a − b|) / 2, unless one of them is surely the larger. */
function extreme(sign: 1 | -1): Rule {
  return (algebra, a, b) => {
    const gap = sign > 0 ? algebra.subtract(a, b) : algebra.subtract(b, a);
    const spread = algebra.multiply(
      apply(algebra, "abs", gap),
      algebra.fixed(algebra.number(sign)),
    );
    const mixed = algebra.multiply(
      algebra.add(algebra.add(a, b), spread),
      algebra.fixed(algebra.number(0.5)),
    );
    const clear = algebra.choose(algebra.op("less", algebra.zero, gap.c), a, b);
    return algebra.choose(algebra.avoidsZero(gap), clear, mixed);
  };
}

function quotient(product: Product): Rule {
  return (algebra, a, b) => algebra.multiply(a, algebra.reciprocal(b), product);
}

/** For a function that never falls. */
function stairs(op: MapOp): Rule {
  return (algebra, a) =>
    jumping(
      algebra,
      algebra.between(algebra.op(op, algebra.low(a)), algebra.op(op, algebra.high(a))),
    );
}

const pow: Rule = (algebra, a, b) => {
  const { one, zero } = algebra;
  if (algebra.isFixed(b)) {
    const bend = algebra.abs(algebra.times(b.c, algebra.minus(b.c, one)));
    const excess = algebra.minus(b.c, algebra.number(2));
    const curvature: Curvature = (_, size) =>
      algebra.op(
        "chainMul",
        bend,
        algebra.op(
          "select",
          algebra.op("less", excess, zero),
          algebra.number(Infinity),
          algebra.op("pow", size, excess),
        ),
      );
    return alongChord(algebra, (x) => algebra.op("pow", x, b.c), a, curvature);
  }
  const general = apply(algebra, "exp", algebra.multiply(b, apply(algebra, "log", a)));
  const ofZero = algebra.times(algebra.vanishes(a), algebra.avoidsZero(b));
  return algebra.choose(ofZero, algebra.fixed(algebra.op("pow", zero, b.c)), general);
};

/** The angle at the middle, plus the angle from there. The cut along the negative x axis is a jump. */
const atan2: Rule = (algebra, y, x) => {
  const [cx, cy] = [algebra.fixed(x.c), algebra.fixed(y.c)];
  const across = algebra.subtract(algebra.multiply(cx, y), algebra.multiply(cy, x));
  const along = algebra.add(algebra.multiply(cx, x), algebra.multiply(cy, y));
  const turn = apply(algebra, "atan", apply(algebra, "div", across, along));
  const isClear = algebra.sum(
    algebra.avoidsZero(y),
    algebra.op("less", algebra.zero, algebra.low(x)),
  );
  algebra.jumps.push(algebra.op("equal", isClear, algebra.zero));
  const anywhere = algebra.between(algebra.number(-Math.PI), algebra.number(Math.PI));
  return algebra.choose(isClear, algebra.add(apply(algebra, "atan2", cy, cx), turn), anywhere);
};

/** For a function that rises (1) or falls (−1) with each argument. `floors` are the least that they can be. */
function monotone(op: MapOp, signs: number[], floors: number[] = []): Rule {
  return (algebra, ...args) => {
    const corner = (side: number): NodeId[] =>
      signs.map((sign, k) => {
        const end = sign * side > 0 ? algebra.high(args[k]) : algebra.low(args[k]);
        return k < floors.length ? algebra.op("max", end, algebra.number(floors[k])) : end;
      });
    return algebra.between(algebra.op(op, ...corner(-1)), algebra.op(op, ...corner(1)));
  };
}

export const rules: Record<MapOp, Rule> = {
  ...curves,
  add: (algebra, a, b) => algebra.add(a, b),
  sub: (algebra, a, b) => algebra.subtract(a, b),
  neg: (algebra, a) => algebra.subtract(algebra.fixed(algebra.zero), a),
  mul: (algebra, a, b) => algebra.multiply(a, b),
  chainMul: (algebra, a, b) => algebra.multiply(a, b, "chainMul"),
  div: quotient("mul"),
  chainDiv: quotient("chainMul"),
  pow,
  atan2,

  less: order("less"),
  lessEqual: order("lessEqual"),
  equal: equality(true),
  notEqual: equality(false),
  negligible: (algebra, a, b) => apply(algebra, "lessEqual", apply(algebra, "abs", a), b),
  select,
  max: extreme(1),
  min: extreme(-1),
  ceil: stairs("ceil"),
  floor: stairs("floor"),
  round: stairs("round"),
  sign: stairs("sign"),
  trunc: stairs("trunc"),
  countFault: stairs("countFault"),
  mod: (algebra, a, b) =>
    algebra.subtract(a, algebra.multiply(b, apply(algebra, "floor", apply(algebra, "div", a, b)))),

  digammaRise: (algebra, a, b) =>
    algebra.choose(
      algebra.op("less", algebra.low(b), algebra.zero),
      algebra.fixed(algebra.number(Number.NaN)),
      algebra.subtract(apply(algebra, "digamma", algebra.add(a, b)), apply(algebra, "digamma", a)),
    ),
  logBeta(algebra, a, b) {
    const [first, second, whole] = [a, b, algebra.add(a, b)].map((each) =>
      apply(algebra, "logGamma", each),
    );
    return algebra.subtract(algebra.add(first, second), whole);
  },
  // x is often a square, whose form reaches below 0 although it does not.
  logGammaBelow: monotone("logGammaBelow", [-1, 1], [0, 0]),
  logGammaAbove: monotone("logGammaAbove", [1, -1], [0, 0]),
  logBetaBelow: monotone("logBetaBelow", [-1, 1, 1]),
};
