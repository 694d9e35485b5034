// The algebra of Wilkinson and Rogers (1973), as R has it: a right-hand side becomes a list of terms.

import { show } from "@carom/core";
import { type Call, type Expression, textOf, unbracketed } from "./expression.ts";
import type { Source } from "./source.ts";

/** The variables whose product it is, in the order in which the formula first names them. */
export type Term = Expression[];

export interface Terms {
  intercept: boolean;
  /** Main effects, then interactions of two, and so on. */
  terms: Term[];
}

/** `(effects | by)`, for one grouping. */
export interface GroupTerm {
  effects: Terms;
  by: Term;
  isCorrelated: boolean;
  written: Expression;
}

export interface RightSide extends Terms {
  offsets: Call[];
  groups: GroupTerm[];
}

/** A set of variables, as bits. */
type Bits = bigint;

const MOST_TERMS = 5000;

type Bar = Extract<Expression, { kind: "binary" }> & { operator: "|" | "||" };

export function isBar(node: Expression): node is Bar {
  return node.kind === "binary" && (node.operator === "|" || node.operator === "||");
}

class Expansion {
  intercept = true;
  readonly offsets: Call[] = [];
  readonly groups: GroupTerm[] = [];
  private readonly source: Source;
  /** The columns that "." stands for. Only the whole right-hand side has any. */
  private readonly rest?: string[];
  private readonly variables: Expression[] = [];
  private readonly bits = new Map<string, Bits>();

  constructor(source: Source, rest?: string[]) {
    this.source = source;
    this.rest = rest;
  }

  terms(node: Expression): Term[] {
    return this.expand(node, true, !!this.rest)
      .map((bits) => this.variables.filter((_, k) => (bits >> BigInt(k)) & 1n))
      .sort((a, b) => a.length - b.length);
  }

  private variable(node: Expression): Bits {
    const text = textOf(node);
    if (!this.bits.has(text)) this.bits.set(text, 1n << BigInt(this.variables.push(node) - 1));
    return this.bits.get(text) as Bits;
  }

  private crossed(left: Bits[], right: Bits[], node: Expression): Bits[] {
    const products = new Set<Bits>();
    for (const a of left) {
      for (const b of right) products.add(a | b);
      if (products.size > MOST_TERMS)
        this.source.refuse(node, `this makes over ${MOST_TERMS} terms.`, "too-large");
    }
    return [...products];
  }

  private addGroups(bar: Bar, written: Expression): void {
    const inner = new Expansion(this.source);
    const effects = { terms: inner.terms(bar.left), intercept: inner.intercept };
    if (!effects.intercept && effects.terms.length === 0)
      this.source.refuse(bar.left, "this leaves no effect to vary by group.");
    const groupings = new Expansion(this.source).terms(bar.right);
    if (groupings.length === 0) this.source.refuse(bar.right, "expected a column to group by.");
    for (const by of groupings)
      this.groups.push({ effects, by, isCorrelated: bar.operator === "|", written });
  }

  /** `isAdded` is false to the right of a minus. `isOuter` is true for a summand of the whole right-hand side. */
  private expand(node: Expression, isAdded: boolean, isOuter: boolean): Bits[] {
    const { source } = this;
    switch (node.kind) {
      case "number":
        if (node.value !== 0 && node.value !== 1)
          source.refuse(node, "only 0 and 1 can be terms. Put arithmetic inside I().");
        this.intercept = (node.value === 1) === isAdded;
        return [];
      case "text":
      case "truth":
        return source.refuse(
          node,
          "a constant can't be a term. Put a column's name in backquotes.",
        );
      case "name":
        if (node.name !== ".") return [this.variable(node)];
        if (!this.rest) return source.refuse(node, '"." can\'t be used inside a group term.');
        return this.rest.map((name) => this.variable({ ...node, name }));
      case "call":
        if (node.name !== "offset") return [this.variable(node)];
        if (!isOuter) source.refuse(node, "an offset can only be added to the other terms.");
        if (!this.offsets.some((each) => textOf(each) === textOf(node))) this.offsets.push(node);
        return [];
      case "brackets": {
        const inner = unbracketed(node);
        if (!isBar(inner)) return this.expand(inner, isAdded, isOuter);
        if (!isOuter) source.refuse(node, "a group term can only be added to the other terms.");
        this.addGroups(inner, node);
        return [];
      }
      case "unary":
        if (node.operator === "+") return this.expand(node.inner, isAdded, isOuter);
        if (node.operator === "!") source.refuse(node, 'put "!" inside I().');
        this.expand(node.inner, !isAdded, false);
        return [];
      case "binary":
        return [...new Set(this.combine(node, isAdded, isOuter))];
    }
  }

  private combine(
    node: Extract<Expression, { kind: "binary" }>,
    isAdded: boolean,
    isOuter: boolean,
  ): Bits[] {
    const { operator } = node;
    if (isBar(node)) this.source.refuse(node, "put a group term in brackets, as in (1 | group).");
    const left = this.expand(node.left, isAdded, isOuter && "+-".includes(operator));
    if (operator === "^") {
      const power = node.right.kind === "number" ? node.right.value : 0;
      if (!Number.isInteger(power) || power < 1)
        this.source.refuse(
          node.right,
          "the order of interactions must be a whole number, 1 or more.",
        );
      if (left.length === 1)
        this.source.refuse(
          node,
          `"^" crosses terms, and does nothing to one. For a power, write I(${textOf(node)}).`,
        );
      let terms = left;
      for (let k = 1; k < Math.min(power, left.length); k++)
        terms = this.crossed(left, terms, node);
      return terms;
    }
    const right = this.expand(
      node.right,
      isAdded !== (operator === "-"),
      isOuter && operator === "+",
    );
    if (operator === "+") return [...left, ...right];
    if (operator === "-") return left.filter((term) => !right.includes(term));
    if (left.length * right.length === 0)
      this.source.refuse(
        node,
        `${show(operator)} needs a term on each side. Put arithmetic inside I().`,
      );
    const joined = (terms: Bits[]): Bits[] => [terms.reduce((a, b) => a | b)];
    if (operator === ":") return this.crossed(left, right, node);
    if (operator === "*") return [...left, ...right, ...this.crossed(left, right, node)];
    if (operator === "/") return [...left, ...this.crossed(joined(left), right, node)];
    if (operator === "%in%") return this.crossed(left, joined(right), node);
    return this.source.refuse(
      node,
      operator === "~" ? 'there can be only one "~".' : `put ${show(operator)} inside I().`,
    );
  }
}

/** `rest` is the columns that "." stands for. */
export function expandTerms(source: Source, node: Expression, rest: string[]): RightSide {
  const expansion = new Expansion(source, rest);
  const terms = expansion.terms(node);
  const { intercept, offsets, groups } = expansion;
  return { intercept, terms, offsets, groups };
}
