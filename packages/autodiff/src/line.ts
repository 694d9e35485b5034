// Restricts a gradient's graph to a line, x + t v.
//
// A data matrix times something affine in the parameters is X x + t X v, whose two products are made
// once for the line. The slope along it is v · Xᵀr = X v · r, and needs no product at all. Only the
// whole gradient, at an event, takes Xᵀr.

import { GraphBuilder } from "./builder.ts";
import { type DataProduct, productWithData } from "./compile/data-matrix.ts";
import { type Graph, type GraphNode, indexTable, type NodeId, unknownKind } from "./graph.ts";

export interface LineGraph {
  /** Its input is x, v and then t. Its outputs are the log density, its slope, its gradient, and more. */
  graph: Graph;
  /** Places among the outputs: of what is the same all along the line, and of what the gradient takes from the slope. */
  fixed: number[];
  shared: number[];
  /** How many of a gradient's arithmetic operations the slope does without. */
  spared: number;
}

/** Sums that share their terms could otherwise be followed for an exponential time. */
const MOST_VISITS = 200;

/** Whether a node adds up its inputs' elements, or scales the one input that moves, or does neither. */
function linearityOf(node: GraphNode, moving: NodeId[]): "sum" | "scale" | undefined {
  switch (node.kind) {
    case "broadcast":
    case "gather":
    case "scatter":
      return "sum";
    case "reduce":
    case "scan":
      return node.op === "add" ? "sum" : undefined;
    case "map": {
      if (["add", "sub", "neg"].includes(node.op)) return "sum";
      const scales = node.op === "mul" || (node.op === "div" && moving[0] === node.inputs[0]);
      return scales && moving.length === 1 ? "scale" : undefined;
    }
    case "input":
    case "constant":
    case "matmul":
    case "cholesky":
    case "solve":
    case "sparse":
    case "loop":
    case "part":
      return undefined;
    default:
      return unknownKind(node);
  }
}

class Restriction {
  readonly builder = new GraphBuilder();
  readonly fixed = new Set<NodeId>();
  readonly shared = new Set<NodeId>();
  /** Each node's value at x + t v. */
  readonly values: NodeId[] = [];
  readonly velocity: NodeId;
  spared = 0;

  private visits = 0;
  private readonly nodes: GraphNode[];
  /** For a node that is affine in the input, its value at x and its rate of change. */
  private readonly affine: ({ base: NodeId; rate: NodeId } | undefined)[] = [];

  constructor({ nodes, inputSize: d }: Graph) {
    const { builder, values, affine } = this;
    const [origin, velocity, time] = [
      builder.input(0, d),
      builder.input(d, d),
      builder.input(2 * d, 1),
    ];
    this.nodes = nodes;
    this.velocity = velocity;
    for (const [id, node] of nodes.entries()) {
      const product = this.productAt(id);
      if (node.kind === "input") {
        const index = indexTable(node.size, (i) => node.offset + i);
        affine[id] = { base: builder.gather(origin, index), rate: builder.gather(velocity, index) };
      } else {
        affine[id] = this.affineForm(node, product);
      }
      const form = (node.kind === "input" || product) && affine[id];
      if (form && product) this.spare(product, form.base, form.rate);
      values[id] = form
        ? builder.map("add", form.base, builder.map("mul", time, form.rate))
        : this.copy(
            node,
            node.inputs.map((input) => values[input]),
          );
    }
  }

  /** weights · a node's value, where the weights are the same all along the line. */
  dot(weights: NodeId, id: NodeId): NodeId {
    const { builder } = this;
    const node = this.nodes[id];
    const product = this.productAt(id);
    if (product && !this.affine[id]) {
      const pulled = this.times(product, weights, true);
      this.spare(product, pulled);
      return this.dot(pulled, product.vector);
    }
    if (node.kind === "scatter") {
      return builder.addAll(
        node.inputs.map((input, k) => this.dot(builder.gather(weights, node.indices[k]), input)),
      );
    }
    // A longer vector's sums are of rows, and hide no product.
    const isShort = node.size > 1 && node.size <= builder.size(this.velocity);
    const isSum = node.kind === "map" && ["add", "sub", "neg"].includes(node.op);
    if (
      isSum &&
      isShort &&
      this.visits++ < MOST_VISITS &&
      node.inputs.every((input) => this.nodes[input].size === node.size)
    ) {
      return builder.map(node.op, ...node.inputs.map((input) => this.dot(weights, input)));
    }
    this.shared.add(this.values[id]);
    return builder.sum(builder.map("mul", weights, this.values[id]));
  }

  private productAt(id: NodeId): DataProduct | undefined {
    return productWithData(this.nodes[id], (each) => this.nodes[each]);
  }

  private spare({ size, depth }: DataProduct, ...made: NodeId[]): void {
    this.spared += size * depth;
    for (const id of made) this.fixed.add(id);
  }

  /** In one layout, so that X v is seen to be the same node on the way out and on the way back. */
  private times(product: DataProduct, vector: NodeId, transposed: boolean): NodeId {
    const [rows, depth] = transposed
      ? [product.depth, product.size]
      : [product.size, product.depth];
    const transposeA = (product.columnStride !== 1) !== transposed;
    return this.builder.matmul(this.values[product.matrix], vector, 1, {
      rows,
      depth,
      columns: 1,
      transposeA,
      transposeB: false,
    });
  }

  private copy(node: GraphNode, inputs: NodeId[]): NodeId {
    return this.builder.add({ ...node, inputs });
  }

  private affineForm(node: GraphNode, product?: DataProduct): (typeof this.affine)[number] {
    const { builder, values, affine } = this;
    const moving = node.inputs.filter((id) => !builder.isConstant(values[id]));
    if (moving.length === 0 || !moving.every((id) => affine[id])) return undefined;
    const linearity = linearityOf(node, moving);
    const isSum = linearity === "sum";
    if (!product && !linearity) return undefined;
    const [base, rate] = (["base", "rate"] as const).map((part) => {
      const operand = (id: NodeId): NodeId =>
        affine[id]?.[part] ??
        (isSum && part === "rate"
          ? builder.broadcast(builder.scalar(0), this.nodes[id].size)
          : values[id]);
      return product
        ? this.times(product, operand(product.vector), false)
        : this.copy(node, node.inputs.map(operand));
    });
    return { base, rate };
  }
}

/** The first two outputs of `source` are a log density and its gradient. */
export function restrictToLine(source: Graph): LineGraph {
  const [logDensity, gradient] = source.outputs;
  const line = new Restriction(source);
  const slope = line.dot(line.velocity, gradient);
  const { builder, values, fixed, shared, spared } = line;
  const outputs = [values[logDensity], slope, values[gradient]];
  const placed = (ids: Set<NodeId>): number[] => [...ids].map((id) => outputs.push(id) - 1);
  return {
    fixed: placed(fixed),
    shared: placed(shared),
    spared,
    graph: builder.finish(2 * source.inputSize + 1, outputs),
  };
}
