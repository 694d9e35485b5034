// Works out a variable, such as log(x) or factor(site), for each row.

import { allFinite, show, suggest } from "@carom/core";
import { type Call, type Expression, namesIn, textOf } from "../notation/expression.ts";
import type { Source } from "../notation/source.ts";
import { areFinite, type Cell, type Frame } from "./frame.ts";
import { ARITHMETIC, argumentsOf, constantOf, ELEMENTWISE, LOGIC } from "./functions.ts";
import { meanOf, spreadAbout } from "./moments.ts";
import { fitRecurrence, polynomialsAt } from "./polynomials.ts";

/** What the fitted rows settled, such as a mean or a factor's levels, by the expression that needed it. */
export type Learnt = Record<string, unknown>;

export interface Factor {
  levels: string[];
  /** For each row, its place in `levels`. */
  codes: number[];
}

/** A column that is used as it stands in the data is not copied. */
export type Values = Float64Array | number[];

/** Numbers, with the suffix of each column's name. */
export interface Numeric {
  suffixes: string[];
  columns: Values[];
}

function labelOf(cell: Cell): string {
  return typeof cell === "boolean" ? String(cell).toUpperCase() : String(cell);
}

export function isFactorCall(node: Expression): node is Call & { name: "factor" | "as.factor" } {
  return node.kind === "call" && (node.name === "factor" || node.name === "as.factor");
}

export class Variables {
  readonly count: number;
  readonly source: Source;
  private readonly frame: Frame;
  private readonly learnt: Learnt;

  /** It adds to `learnt` whatever is not there yet. */
  constructor(source: Source, frame: Frame, learnt: Learnt) {
    this.source = source;
    this.frame = frame;
    this.learnt = learnt;
    this.count = frame.rows.length;
  }

  /** Points at an expression, and gives the row and the values that it read there. */
  refuseRow(node: Expression, row: number, fault: string): never {
    const names = node.kind === "name" ? [] : [...new Set(namesIn(node).map(({ name }) => name))];
    const cells = names.map((name) => `${name} is ${show(this.frame.columns.get(name)?.[row])}`);
    const where = cells.length > 0 ? ` (where ${cells.join(" and ")})` : "";
    const place = `in row ${this.frame.rows[row] + 1}${where}`;
    return this.source.refuse(node, `${place}, ${textOf(node)} ${fault}`, "invalid-data");
  }

  /** Text, truth values and whatever is in factor() are factors. */
  isFactor(node: Expression): boolean {
    if (node.kind === "call" && node.name === "poly") return false;
    return (
      isFactorCall(node) ||
      this.learn("is a factor", node, () => typeof this.cells(node)[0] !== "number")
    );
  }

  predictor(node: Expression): Factor | Numeric {
    if (node.kind === "call" && node.name === "poly") return this.polynomial(node);
    if (this.isFactor(node)) return this.factor(node);
    const cells = node.kind === "name" ? this.cells(node) : undefined;
    return { suffixes: [""], columns: [cells && areFinite(cells) ? cells : this.finite(node)] };
  }

  finite(node: Expression): Float64Array {
    const values = this.numbers(node);
    const row = allFinite(values) ? -1 : values.findIndex((value) => !Number.isFinite(value));
    return row < 0 ? values : this.refuseRow(node, row, `is ${values[row]}, and must be finite.`);
  }

  /** The values that label a group or a level. */
  labels(node: Expression): (number | string)[] {
    const cells = this.cells(isFactorCall(node) ? argumentsOf(this.source, node)[0] : node);
    if (typeof cells[0] === "number" && !cells.every(Number.isFinite)) this.finite(node);
    return cells.map((cell) => (typeof cell === "number" ? cell : labelOf(cell)));
  }

  /** The levels that factor() lists, if it does. */
  listedLevels(node: Expression): string[] | undefined {
    const list = isFactorCall(node) && argumentsOf(this.source, node)[1];
    if (!list) return undefined;
    const fault = 'levels must be different values, as in c("low", "high").';
    if (list.kind !== "call" || list.name !== "c") return this.source.refuse(list, fault);
    const levels = list.args.map(({ value }) =>
      labelOf(constantOf(value) ?? this.source.refuse(value, fault)),
    );
    return new Set(levels).size === levels.length ? levels : this.source.refuse(list, fault);
  }

  /** Its levels are in the order that `groups` gives, unless they are listed. */
  factor(node: Expression): Factor {
    const labels = this.labels(node);
    const listed = this.listedLevels(node);
    const levels = this.learn(
      "levels",
      node,
      () => listed ?? [...new Set(labels)].sort((a, b) => (a < b ? -1 : 1)).map(String),
    );
    const places = new Map(levels.map((level, k) => [level, k]));
    // A file's TRUE and FALSE are read as 1 and 0.
    if (levels.join() === "FALSE,TRUE") places.set("0", 0).set("1", 1);
    const fault = listed ? "is not among its levels" : "was not in the fitted data";
    const codes = labels.map(
      (label, row) =>
        places.get(String(label)) ??
        this.refuseRow(
          node,
          row,
          `is ${show(label)}, which ${fault}. ${suggest(String(label), levels)}`,
        ),
    );
    return { levels, codes };
  }

  private learn<Value>(what: string, node: Expression, find: () => Value): Value {
    const key = `${textOf(node)}: ${what}`;
    this.learnt[key] ??= find();
    return this.learnt[key] as Value;
  }

  private numbers(node: Expression): Float64Array {
    const cells = this.cells(node);
    if (typeof cells[0] !== "string") return new Float64Array(cells as number[]);
    const row = Math.max(
      0,
      cells.findIndex((cell) => Number.isNaN(Number(cell))),
    );
    return this.refuseRow(node, row, `is the text ${show(cells[row])}, where a number is needed.`);
  }

  private cells(node: Expression): Cell[] {
    switch (node.kind) {
      case "name":
        return this.frame.columns.get(node.name) ?? this.source.refuse(node, "expected a column.");
      case "number":
      case "text":
      case "truth":
        return new Array(this.count).fill(node.value);
      case "brackets":
        return this.cells(node.inner);
      case "unary":
        return Array.from(this.numbers(node.inner), (value) =>
          node.operator === "!" ? value === 0 : node.operator === "-" ? -value : value,
        );
      case "binary":
        return this.operate(node);
      case "call":
        return this.call(node);
    }
  }

  private operate(node: Extract<Expression, { kind: "binary" }>): Cell[] {
    const { operator, left, right } = node;
    const arithmetic = ARITHMETIC.get(operator);
    if (arithmetic) {
      const [a, b] = [this.numbers(left), this.numbers(right)];
      return Array.from(a, (value, row) => arithmetic(value, b[row]));
    }
    if (operator === "==" || operator === "!=") {
      const [a, b] = [this.labels(left), this.labels(right)];
      if (
        (typeof a[0] === "string" && typeof b[0] === "string") ||
        [left, right].some(({ kind }) => kind === "text")
      )
        return a.map((label, row) => (String(label) === String(b[row])) === (operator === "=="));
    }
    const test =
      LOGIC.get(operator) ??
      this.source.refuse(node, `${show(operator)} can't be used in arithmetic.`);
    const [a, b] = [this.finite(left), this.finite(right)];
    return Array.from(a, (value, row) => test(value, b[row]));
  }

  private call(node: Call): Cell[] {
    if (node.name === "c") this.source.refuse(node, "c() can only list a factor's levels.");
    const [x, second, third] = argumentsOf(this.source, node);
    if (node.name === "I") return this.cells(x);
    if (isFactorCall(node)) return this.labels(node).map(String);
    if (node.name === "scale") return this.scaled(node, this.finite(x), second, third);
    if (node.name === "log") {
      const base = second && this.numbers(second);
      return Array.from(
        this.numbers(x),
        (at, row) => Math.log(at) / (base ? Math.log(base[row]) : 1),
      );
    }
    const role = node.name === "cbind" ? "the whole outcome" : "a term of its own";
    const apply =
      ELEMENTWISE.get(node.name) ?? this.source.refuse(node, `${node.name}() can only be ${role}.`);
    return Array.from(this.numbers(x), (value) => apply(value));
  }

  private scaled(node: Call, x: Float64Array, ...settings: (Expression | undefined)[]): number[] {
    const [center, scale] = settings.map((setting) => {
      const value = setting ? constantOf(setting) : true;
      if (typeof value === "number" || typeof value === "boolean") return value;
      return this.source.refuse(setting ?? node, "expected TRUE, FALSE or a number.");
    });
    const [shift, width] = this.learn("centre and scale", node, () => {
      const shift = center === true ? meanOf(x) : Number(center);
      return [shift, scale === true ? spreadAbout(shift, x) : scale === false ? 1 : scale];
    });
    if (width === 0)
      this.source.refuse(node, "its scale is 0: the values don't vary.", "invalid-data");
    return Array.from(x, (value) => (value - shift) / width);
  }

  private polynomial(node: Call): Numeric {
    const [of, order, raw] = argumentsOf(this.source, node);
    const degree = order ? constantOf(order) : 1;
    if (typeof degree !== "number" || !Number.isInteger(degree) || degree < 1 || degree > 30)
      return this.source.refuse(order ?? node, "the degree must be a whole number from 1 to 30.");
    if (raw && raw.kind !== "truth") this.source.refuse(raw, "raw must be TRUE or FALSE.");
    const x = this.finite(of);
    const suffixes = Array.from({ length: degree }, (_, k) => (degree > 1 ? `${k + 1}` : ""));
    if (raw && constantOf(raw))
      return { suffixes, columns: suffixes.map((_, k) => x.map((value) => value ** (k + 1))) };
    const recurrence = this.learn("recurrence", node, () => {
      const { size } = new Set(x);
      if (size > degree) return fitRecurrence(x, degree);
      const fault = `the degree must be less than the number of different values, which is ${size}.`;
      return this.source.refuse(node, fault, "invalid-data");
    });
    return { suffixes, columns: polynomialsAt(x, recurrence) };
  }
}
