// The tree of an expression in R's notation, and its text as R writes it, which names the terms.

/** Where it lies in the text that it came from. */
export interface Span {
  start: number;
  end: number;
}

export interface Argument {
  name?: string;
  value: Expression;
}

export type Expression = Span &
  (
    | { kind: "name"; name: string }
    | { kind: "number"; value: number }
    | { kind: "text"; value: string }
    | { kind: "truth"; value: boolean }
    | { kind: "brackets"; inner: Expression }
    | { kind: "unary"; operator: string; inner: Expression }
    | { kind: "binary"; operator: string; left: Expression; right: Expression }
    | { kind: "call"; name: string; args: Argument[] }
  );

export type Call = Extract<Expression, { kind: "call" }>;

const PLAIN_NAME = /^(?!\.\d|TRUE$|FALSE$)[\p{L}.][\p{L}\p{M}\p{N}._]*$/u;
const UNSPACED = ["/", "^", ":"];

export function quoted(name: string): string {
  return PLAIN_NAME.test(name) ? name : `\`${name.replace(/[`\\]/g, "\\$&")}\``;
}

/** R writes 15 digits, with an exponent only if that is shorter. */
function numberText(value: number): string {
  const rounded = Number(value.toPrecision(15));
  const scientific = rounded.toExponential().replace(/e(.)(\d)$/, "e$10$2");
  const fixed = String(rounded);
  return fixed.includes("e") || scientific.length < fixed.length ? scientific : fixed;
}

export function textOf(node: Expression): string {
  switch (node.kind) {
    case "name":
      return quoted(node.name);
    case "number":
      return numberText(node.value);
    case "text":
      return JSON.stringify(node.value);
    case "truth":
      return node.value ? "TRUE" : "FALSE";
    case "brackets":
      return `(${textOf(node.inner)})`;
    case "unary":
      return node.operator + textOf(node.inner);
    case "binary": {
      const gap = UNSPACED.includes(node.operator) ? "" : " ";
      return [textOf(node.left), node.operator, textOf(node.right)].join(gap);
    }
    case "call": {
      const args = node.args.map(({ name, value }) => (name ? `${name} = ` : "") + textOf(value));
      return `${node.name}(${args.join(", ")})`;
    }
  }
}

/** The expression and all that is inside it, from left to right. */
export function partsOf(node: Expression): Expression[] {
  const parts: Expression[] = [];
  for (const waiting = [node]; waiting.length > 0; ) {
    const next = waiting.pop() as Expression;
    parts.push(next);
    if (next.kind === "binary") waiting.push(next.right, next.left);
    else if (next.kind === "call") waiting.push(...next.args.map(({ value }) => value).reverse());
    else if ("inner" in next) waiting.push(next.inner);
  }
  return parts;
}

/** The names in it, each of which is a column. */
export function namesIn(node: Expression): (Span & { name: string })[] {
  return partsOf(node).filter((part) => part.kind === "name");
}

export function unbracketed(node: Expression): Expression {
  return node.kind === "brackets" ? unbracketed(node.inner) : node;
}
