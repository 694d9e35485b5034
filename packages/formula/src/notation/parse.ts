// Reads an expression by precedence climbing, with R's precedences. Nothing in it is ever run.

import { show } from "@carom/core";
import type { Argument, Expression, Span } from "./expression.ts";
import type { Source } from "./source.ts";

const PRECEDENCE = [
  ["~"],
  ["|", "||"],
  ["&"],
  ["!"],
  ["==", "!=", "<", "<=", ">", ">="],
  ["+", "-"],
  ["*", "/"],
  ["%in%"],
  [":"],
  ["sign"],
  ["^"],
];
const RANK = new Map(PRECEDENCE.flatMap((row, rank) => row.map((operator) => [operator, rank])));
const SWITCHES = ["raw", "center", "scale"];
/** These two keep the walks over a tree within the stack. */
const MOST_DEPTH = 100;
const MOST_TOKENS = 4000;

const PATTERNS = {
  number: /(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/iy,
  name: /[\p{L}._][\p{L}\p{M}\p{N}._]*/uy,
  backquoted: /`(\\.|[^`\\])+`/sy,
  text: /"(\\.|[^"\\])*"|'(\\.|[^'\\])*'/sy,
  symbol: /%in%|\|\||\*\*|[=!<>]=|[-~|&!<>+*/:^()[\],=]/y,
};

interface Token extends Span {
  kind: keyof typeof PATTERNS | "end";
  text: string;
}

function tokenAt(source: Source, start: number): Token {
  for (const [kind, pattern] of Object.entries(PATTERNS)) {
    pattern.lastIndex = start;
    const [text] = pattern.exec(source.text) ?? [];
    const end = pattern.lastIndex;
    if (text) return { kind: kind as Token["kind"], text: text === "**" ? "^" : text, start, end };
  }
  const [character] = source.text.slice(start, start + 2);
  return source.refuse(
    { start, end: start + 1 },
    "`'\"".includes(character)
      ? "this quote is empty, or is never closed."
      : `${show(character)} has no meaning here. If it is part of a name, put the name in backquotes.`,
  );
}

function tokensOf(source: Source): Token[] {
  const tokens: Token[] = [];
  const { length } = source.text;
  for (let at = 0; at < length; at++) {
    if (/\s/.test(source.text[at])) continue;
    const token = tokenAt(source, at);
    if (tokens.push(token) > MOST_TOKENS)
      source.refuse(token, `it is too long: the limit is ${MOST_TOKENS} names and symbols.`);
    at = token.end - 1;
  }
  return [...tokens, { kind: "end", text: "", start: length, end: length }];
}

function unquoted({ text }: Token): string {
  return text.slice(1, -1).replace(/\\(.)/gs, "$1");
}

class Parser {
  private readonly source: Source;
  private readonly tokens: Token[];
  private at = 0;
  private depth = 0;

  constructor(source: Source) {
    this.source = source;
    this.tokens = tokensOf(source);
  }

  whole(): Expression {
    const expression = this.expression(0);
    if (this.next.kind !== "end") this.unexpected();
    return expression;
  }

  private get next(): Token {
    return this.tokens[this.at];
  }

  private unexpected(): never {
    const { kind, text } = this.next;
    if (text === ")") return this.source.refuse(this.next, "this bracket was never opened.");
    const advice =
      kind === "symbol" ? "" : " If it is part of a name with spaces, put the name in backquotes.";
    return this.source.refuse(this.next, `expected an operator, found ${show(text)}.${advice}`);
  }

  private close(opening: Token): number {
    if (this.next.kind === "end") this.source.refuse(opening, "this bracket is never closed.");
    if (this.next.text !== (opening.text === "(" ? ")" : "]")) this.unexpected();
    return this.tokens[this.at++].end;
  }

  private expression(least: number): Expression {
    if (++this.depth > MOST_DEPTH) this.source.refuse(this.next, "it is nested too deeply.");
    let left = this.operand();
    for (;;) {
      const { kind, text: operator } = this.next;
      const rank = kind === "symbol" && operator !== "!" ? RANK.get(operator) : undefined;
      if (rank === undefined || rank < least) break;
      this.at++;
      const right = this.expression(operator === "^" ? rank : rank + 1);
      left = { kind: "binary", operator, left, right, start: left.start, end: right.end };
    }
    this.depth--;
    return left;
  }

  private call(name: string, start: number, opening: Token): Expression {
    const args: Argument[] = [];
    while (this.next.kind !== "end" && this.next.text !== ")" && this.next.text !== "]") {
      if (args.length > 0 && this.next.text !== ",") this.unexpected();
      if (args.length > 0) this.at++;
      const isNamed = this.next.kind === "name" && this.tokens[this.at + 1].text === "=";
      const name = isNamed ? this.next.text : undefined;
      if (isNamed) this.at += 2;
      const value = this.expression(0);
      // T and F may be columns, but not where only a constant can stand.
      const isShort =
        SWITCHES.includes(name ?? "") && value.kind === "name" && /^[TF]$/.test(value.name);
      args.push({
        name,
        value: isShort ? { ...value, kind: "truth", value: value.name === "T" } : value,
      });
    }
    return { kind: "call", name, args, start, end: this.close(opening) };
  }

  private operand(): Expression {
    const token = this.tokens[this.at++];
    const { kind, text, start, end } = token;
    if (kind === "number") return { kind, value: Number(text), start, end };
    if (kind === "text") return { kind, value: unquoted(token), start, end };
    if (kind === "backquoted") return { kind: "name", name: unquoted(token), start, end };
    if (kind === "name") {
      if (this.next.text === "(") return this.call(text, start, this.tokens[this.at++]);
      if (text === "TRUE" || text === "FALSE")
        return { kind: "truth", value: text === "TRUE", start, end };
      return { kind, name: text, start, end };
    }
    if (text === "[") return this.call("c", start, token);
    if (text === "(") {
      const inner = this.expression(0);
      return { kind: "brackets", inner, start, end: this.close(token) };
    }
    if (text === "-" || text === "+" || text === "!") {
      const inner = this.expression(RANK.get(text === "!" ? "!" : "sign") as number);
      return { kind: "unary", operator: text, inner, start, end: inner.end };
    }
    const found = kind === "end" ? "but the text ends" : `found ${show(text)}`;
    return this.source.refuse(token, `expected a name, a number or a bracket, ${found}.`);
  }
}

/** `[1, 2]` is read as `c(1, 2)`. */
export function parse(source: Source): Expression {
  return new Parser(source).whole();
}
