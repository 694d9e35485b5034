// The linear tail of a graph: the constant map from its last nonlinear nodes to an output.
//
// On a ridge the preconditioner cancels nearly all of what that map does, as it does Xᵀ in a
// regression. Remainders that were carried through each in turn would lose the cancellation. So
// they stop where the tail begins, and are weighed by the two maps together.

import { GraphBuilder } from "../builder.ts";
import {
  type Graph,
  type GraphNode,
  indexTable,
  type NodeId,
  type NodeOf,
  unknownKind,
} from "../graph.ts";

export interface Tail {
  /** The nodes at which it begins. */
  sources: NodeId[];
  /** Its transpose: from a vector like the output, to one for each source. */
  transposed: Graph;
}

type Constant = (k: number) => NodeId | undefined;
/** The adjoint of each input that is not constant. */
type Pulled = (NodeId | undefined)[] | undefined;

function throughMap(
  builder: GraphBuilder,
  { op }: NodeOf<"map">,
  adjoint: NodeId,
  constant: Constant,
): Pulled {
  if (op === "add") return [adjoint, adjoint];
  if (op === "neg") return [builder.map("neg", adjoint)];
  if (op === "sub") return [adjoint, builder.map("neg", adjoint)];
  const isProduct = op === "mul" || op === "chainMul";
  if (!isProduct && op !== "div" && op !== "chainDiv") return undefined;
  const factor = constant(1) ?? (isProduct ? constant(0) : undefined);
  if (factor === undefined) return undefined;
  const scaled = builder.map(isProduct ? "chainMul" : "chainDiv", adjoint, factor);
  return [scaled, scaled];
}

function throughProduct(
  builder: GraphBuilder,
  node: NodeOf<"matmul">,
  adjoint: NodeId,
  constant: Constant,
): Pulled {
  const { rows, depth, columns, transposeA, transposeB } = node;
  const product = (a: NodeId, b: NodeId, shape: number[], flips: boolean[]): NodeId =>
    builder.matmul(a, b, node.size / (rows * columns), {
      rows: shape[0],
      depth: shape[1],
      columns: shape[2],
      transposeA: flips[0],
      transposeB: flips[1],
    });
  const [a, b] = [constant(0), constant(1)];
  if (a !== undefined) {
    return [
      undefined,
      transposeB
        ? product(adjoint, a, [columns, rows, depth], [true, transposeA])
        : product(a, adjoint, [depth, rows, columns], [!transposeA, false]),
    ];
  }
  if (b === undefined) return undefined;
  return [
    transposeA
      ? product(b, adjoint, [depth, columns, rows], [transposeB, true])
      : product(adjoint, b, [rows, columns, depth], [false, !transposeB]),
  ];
}

/** Undefined if the node is not linear. */
function pull(
  builder: GraphBuilder,
  node: GraphNode,
  sizes: number[],
  adjoint: NodeId,
  constant: Constant,
): Pulled {
  switch (node.kind) {
    case "input":
      return [];
    case "broadcast":
      return [adjoint];
    case "map":
      return throughMap(builder, node, adjoint, constant);
    case "gather":
      return [builder.scatter(sizes[0], [adjoint], [node.index])];
    case "scatter":
      return node.indices.map((index) => builder.gather(adjoint, index));
    case "reduce": {
      if (node.op !== "add") return undefined;
      const { extent, inner } = node;
      return [
        builder.gather(
          adjoint,
          indexTable(sizes[0], (i) => Math.floor(i / inner / extent) * inner + (i % inner)),
        ),
      ];
    }
    case "scan":
      return node.op === "add"
        ? [builder.add({ ...node, inputs: [adjoint], reverse: !node.reverse })]
        : undefined;
    case "matmul":
      return throughProduct(builder, node, adjoint, constant);
    case "constant":
    case "cholesky":
    case "solve":
      return undefined;
    default:
      return unknownKind(node);
  }
}

/** `isExact` tells which nodes have no remainder, and so need no weight. */
export function tailOf({ nodes }: Graph, output: NodeId, isExact: (id: NodeId) => boolean): Tail {
  const builder = new GraphBuilder();
  const constantAt = (id: NodeId): NodeId | undefined => {
    const node = nodes[id];
    if (node.kind === "constant") return builder.constant(node.values);
    const repeated = node.kind === "broadcast" ? constantAt(node.inputs[0]) : undefined;
    return repeated === undefined ? undefined : builder.broadcast(repeated, node.size);
  };
  const adjoints = new Map([[output, builder.input(0, nodes[output].size)]]);
  const sources: NodeId[] = [];
  for (let id = output; id >= 0; id--) {
    const adjoint = adjoints.get(id);
    if (adjoint === undefined || isExact(id)) continue;
    const { inputs } = nodes[id];
    const sizes = inputs.map((input) => nodes[input].size);
    const pulled = pull(builder, nodes[id], sizes, adjoint, (k) => constantAt(inputs[k]));
    if (!pulled) sources.push(id);
    pulled?.forEach((part, k) => {
      if (part === undefined || isExact(inputs[k])) return;
      const fitted = sizes[k] === 1 ? builder.sum(part) : part;
      const earlier = adjoints.get(inputs[k]);
      adjoints.set(inputs[k], earlier === undefined ? fitted : builder.map("add", earlier, fitted));
    });
  }
  const outputs = sources.map((id) => adjoints.get(id) as NodeId);
  return { sources, transposed: builder.finish(nodes[output].size, outputs) };
}
