// The parts of a graph that are affine in its input, and each of their elements as a sum over coordinates.

import { evaluateNode, type GraphNode, grouped, matmulStrides, type NodeId } from "@carom/autodiff";

/** Hears of one term, weight × a coordinate. The constant term has the coordinate −1. */
type OnTerm = (coordinate: number, weight: number) => void;
/** Gives the terms of weight × one element of a node. */
type Expander = (element: number, weight: number, onTerm: OnTerm) => void;

const NOTHING = new Float64Array(0);

export class Affine {
  private readonly nodes: readonly GraphNode[];
  private readonly expanders: (Expander | undefined)[] = [];

  constructor(nodes: readonly GraphNode[]) {
    this.nodes = nodes;
    for (const [id, node] of nodes.entries()) {
      const isCandidate = node.inputs.every((input) => this.expanders[input]);
      this.expanders[id] = isCandidate ? this.expanderOf(node) : undefined;
    }
  }

  has(id: NodeId): boolean {
    return this.expanders[id] !== undefined;
  }

  /** Gives each term of each element of an affine node, or else false, once there have been `most` terms. */
  expand(
    id: NodeId,
    most: number,
    onTerm: (element: number, coordinate: number, weight: number) => void,
  ): boolean {
    const expander = this.expanders[id] as Expander;
    let [terms, element] = [0, 0];
    const counted: OnTerm = (coordinate, weight) => {
      if (++terms > most) throw most;
      onTerm(element, coordinate, weight);
    };
    try {
      for (; element < this.nodes[id].size; element++) expander(element, 1, counted);
    } catch (thrown) {
      if (thrown !== most) throw thrown;
    }
    return terms <= most;
  }

  private valuesOf(id: NodeId): Float64Array | undefined {
    const node = this.nodes[id];
    if (node.kind === "constant") return node.values;
    const repeated = node.kind === "broadcast" && this.valuesOf(node.inputs[0]);
    return repeated ? evaluateNode(node, [repeated], NOTHING) : undefined;
  }

  /** An operand of size 1 stands for every element. */
  private operand(id: NodeId): Expander {
    const expander = this.expanders[id] as Expander;
    return this.nodes[id].size === 1
      ? (_, weight, onTerm) => expander(0, weight, onTerm)
      : expander;
  }

  private expanderOf(node: GraphNode): Expander | undefined {
    const operands = node.inputs.map(this.operand, this);
    const [first] = operands;
    switch (node.kind) {
      case "input":
        return (i, weight, onTerm) => onTerm(node.offset + i, weight);
      case "constant":
        return (i, weight, onTerm) => onTerm(-1, weight * node.values[i]);
      case "broadcast":
        return first;
      case "gather":
        return (i, weight, onTerm) => first(node.index[i], weight, onTerm);
      case "scatter":
        return scattered(node.indices, node.size, operands);
      case "reduce": {
        const { op, extent, inner } = node;
        if (op !== "add") return undefined;
        return (i, weight, onTerm) => {
          const start = Math.floor(i / inner) * extent * inner + (i % inner);
          for (let k = 0; k < extent; k++) first(start + k * inner, weight, onTerm);
        };
      }
      case "map":
        return this.mapped(node, operands);
      case "matmul":
        return this.multiplied(node, operands);
      default:
        return undefined;
    }
  }

  private mapped(
    { op, inputs }: GraphNode & { kind: "map" },
    operands: Expander[],
  ): Expander | undefined {
    const [a, b] = operands;
    if (op === "neg") return (i, weight, onTerm) => a(i, -weight, onTerm);
    if (op === "add" || op === "sub") {
      return (i, weight, onTerm) => {
        a(i, weight, onTerm);
        b(i, op === "add" ? weight : -weight, onTerm);
      };
    }
    if (op !== "mul" && op !== "div") return undefined;
    const [left, right] = inputs.map(this.valuesOf, this);
    const factors = op === "div" ? right?.map((value) => 1 / value) : (right ?? left);
    if (!factors) return undefined;
    const other = right ? a : b;
    return (i, weight, onTerm) => {
      const factor = factors[factors.length === 1 ? 0 : i];
      if (factor !== 0) other(i, weight * factor, onTerm);
    };
  }

  private multiplied(
    node: GraphNode & { kind: "matmul" },
    [a, b]: Expander[],
  ): Expander | undefined {
    const { rows, depth, columns } = node;
    const [left, right] = node.inputs.map(this.valuesOf, this);
    if (!(left ?? right) || node.size !== rows * columns) return undefined;
    const { aRow, aDepth, bDepth, bColumn } = matmulStrides(node);
    return (i, weight, onTerm) => {
      const [row, column] = [Math.floor(i / columns), i % columns];
      for (let k = 0; k < depth; k++) {
        const [inA, inB] = [row * aRow + k * aDepth, k * bDepth + column * bColumn];
        const factor = left ? left[inA] : (right as Float64Array)[inB];
        if (factor === 0) continue;
        if (left) b(inB, weight * factor, onTerm);
        else a(inA, weight * factor, onTerm);
      }
    };
  }
}

function scattered(indices: Int32Array[], size: number, operands: Expander[]): Expander {
  let table:
    | { starts: Int32Array; places: Int32Array; parts: number[]; within: number[] }
    | undefined;
  return (i, weight, onTerm) => {
    table ??= {
      ...grouped(Int32Array.from(indices.flatMap((index) => [...index])), size),
      parts: indices.flatMap((index, k) => Array.from(index, () => k)),
      within: indices.flatMap((index) => [...index.keys()]),
    };
    const { starts, places, parts, within } = table;
    for (let at = starts[i]; at < starts[i + 1]; at++)
      operands[parts[places[at]]](within[places[at]], weight, onTerm);
  };
}
