// In which of its inputs a node is linear.

import { type GraphNode, type NodeId, unknownKind } from "@carom/autodiff";

/** A sum is linear in all of these places among its inputs at once, and a product in any one of them. */
export interface Linearity {
  kind: "sum" | "product";
  places: number[];
}

export function linearityOf(
  node: GraphNode,
  isConstant: (id: NodeId) => boolean,
): Linearity | undefined {
  const sum: Linearity = { kind: "sum", places: [...node.inputs.keys()] };
  const product = (...places: number[]): Linearity => ({ kind: "product", places });
  switch (node.kind) {
    case "broadcast":
    case "gather":
    case "scatter":
      return sum;
    case "reduce":
    case "scan":
      return node.op === "add" ? sum : undefined;
    case "map":
      if (node.op === "add" || node.op === "sub" || node.op === "neg") return sum;
      if (node.op === "mul" || node.op === "chainMul") return product(0, 1);
      if (node.op === "div" || node.op === "chainDiv") return product(0);
      return node.op === "select" && isConstant(node.inputs[0])
        ? { kind: "sum", places: [1, 2] }
        : undefined;
    case "matmul":
      return product(0, 1);
    case "solve":
      return product(1);
    case "input":
    case "constant":
    case "cholesky":
    case "sparse":
    case "loop":
    case "part":
      return undefined;
    default:
      return unknownKind(node);
  }
}
