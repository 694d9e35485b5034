// Reverse-mode derivatives of a graph's own nodes. A model's gradient is TensorFlow.js's; these serve
// what is added to a graph after tracing, where there is no TensorFlow.js, and models with loops, for
// which its tape has no place.

import { columnsOf } from "@carom/sparse";
import type { GraphBuilder } from "./builder.ts";
import { type GraphNode, indexTable, type NodeId, type NodeOf, unknownKind } from "./graph.ts";
import { throughLoop } from "./loop/reverse.ts";
import { isFlatIn, partialOf } from "./partials.ts";
import { Square } from "./square.ts";

function throughProduct(
  builder: GraphBuilder,
  node: NodeOf<"matmul">,
  k: number,
  adjoint: NodeId,
): NodeId {
  const { rows, depth, columns, transposeA, transposeB } = node;
  const [a, b] = node.inputs;
  const product = (left: NodeId, right: NodeId, shape: number[], flips: boolean[]): NodeId =>
    builder.matmul(left, right, node.size / (rows * columns), {
      rows: shape[0],
      depth: shape[1],
      columns: shape[2],
      transposeA: flips[0],
      transposeB: flips[1],
    });
  if (k === 1) {
    return transposeB
      ? product(adjoint, a, [columns, rows, depth], [true, transposeA])
      : product(a, adjoint, [depth, rows, columns], [!transposeA, false]);
  }
  return transposeA
    ? product(b, adjoint, [depth, columns, rows], [transposeB, true])
    : product(adjoint, b, [rows, columns, depth], [false, !transposeB]);
}

/** For each element of a reduction's input, the element of its result. */
function spread(
  builder: GraphBuilder,
  { size, extent, inner }: NodeOf<"reduce">,
  values: NodeId,
): NodeId {
  if (size === 1) return builder.broadcast(values, extent);
  return builder.gather(
    values,
    indexTable(size * extent, (i) => Math.floor(i / inner / extent) * inner + (i % inner)),
  );
}

/** The adjoint of a node's k-th input, where the node is linear in that. It has the node's size if the input was broadcast. */
export function linearAdjoint(
  builder: GraphBuilder,
  node: GraphNode,
  k: number,
  inputSize: number,
  adjoint: NodeId,
): NodeId | undefined {
  switch (node.kind) {
    case "broadcast":
      return adjoint;
    case "map": {
      const other = node.inputs[1 - k];
      if (node.op === "add" || (node.op === "sub" && k === 0)) return adjoint;
      if (node.op === "neg" || node.op === "sub") return builder.map("neg", adjoint);
      if (node.op === "mul" || node.op === "chainMul")
        return builder.map("chainMul", adjoint, other);
      const divides = (node.op === "div" || node.op === "chainDiv") && k === 0;
      return divides ? builder.map("chainDiv", adjoint, other) : undefined;
    }
    case "gather":
      return builder.scatter(inputSize, [adjoint], [node.index]);
    case "scatter":
      return builder.gather(adjoint, node.indices[k]);
    case "reduce":
      return node.op === "add" ? spread(builder, node, adjoint) : undefined;
    case "scan":
      return node.op === "add"
        ? builder.add({ ...node, inputs: [adjoint], reverse: !node.reverse })
        : undefined;
    case "matmul":
      return throughProduct(builder, node, k, adjoint);
    case "input":
    case "constant":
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

function throughTriangle(
  builder: GraphBuilder,
  node: NodeOf<"cholesky" | "solve">,
  id: NodeId,
  k: number,
  adjoint: NodeId,
): NodeId {
  const { order, size, inputs } = node;
  const square = new Square(builder, order);
  if (node.kind === "solve") {
    const right = square.solve(square.transposed(inputs[0]), adjoint);
    const layout = {
      rows: order,
      depth: size / order,
      columns: order,
      transposeA: false,
      transposeB: true,
    };
    return k === 1 ? right : builder.map("neg", builder.matmul(right, id, 1, layout));
  }
  // The symmetric part of L⁻ᵀ Φ(Lᵀ dL) L⁻¹, where Φ keeps half the diagonal and all below.
  const upper = square.transposed(id);
  const inner = square.times(upper, builder.map("chainMul", adjoint, square.shares(1, 1)));
  const kept = builder.map("chainMul", inner, square.shares(0.5, 0.25));
  const half = square.solve(upper, square.transposed(square.solve(upper, kept)));
  return builder.map("add", half, square.transposed(half));
}

function throughSparse(
  builder: GraphBuilder,
  node: NodeOf<"sparse">,
  id: NodeId,
  k: number,
  adjoint: NodeId,
): NodeId {
  const { op, inputs } = node;
  if (op === "factor") return builder.add({ ...node, op: "factorAdjoint", inputs: [id, adjoint] });
  if (op === "factorAdjoint") throw new Error("A sparse factor has no second derivative.");
  const right = builder.add({
    ...node,
    op: op === "solve" ? "solveTransposed" : "solve",
    inputs: [inputs[0], adjoint],
  });
  if (k === 1) return right;
  const [ofRow, ofColumn] = op === "solve" ? [right, id] : [id, right];
  return builder.map(
    "neg",
    builder.map("mul", builder.gather(ofRow, node.rows), builder.gather(ofColumn, columnsOf(node))),
  );
}

function adjointOf(
  builder: GraphBuilder,
  id: NodeId,
  k: number,
  adjoint: NodeId,
): NodeId | undefined {
  const node = builder.node(id);
  const input = node.inputs[k];
  const linear = linearAdjoint(builder, node, k, builder.size(input), adjoint);
  if (linear !== undefined) return linear;
  if (node.kind === "cholesky" || node.kind === "solve")
    return throughTriangle(builder, node, id, k, adjoint);
  if (node.kind === "sparse") return throughSparse(builder, node, id, k, adjoint);
  if (node.kind === "map") {
    const partial = partialOf(builder, node, id, k);
    return partial === undefined ? partial : builder.map("chainMul", adjoint, partial);
  }
  if (node.kind === "reduce") {
    const [result, share] = [id, adjoint].map((each) => spread(builder, node, each));
    if (node.op !== "mul") {
      // Entries that tie share the adjoint, since they may be copies of one value.
      const chosen = builder.map("equal", input, result);
      const ties = spread(builder, node, builder.reduce("add", chosen, node.size, node));
      return builder.map("chainMul", share, builder.map("div", chosen, ties));
    }
    const sides = [false, true].map((reverse) =>
      builder.scan("mul", input, { extent: node.extent, inner: node.inner }, true, reverse),
    );
    return builder.map("chainMul", share, builder.map("mul", ...sides));
  }
  if (node.kind !== "scan" || node.op !== "mul")
    throw new Error(`A ${node.kind} node has no derivative.`);
  const later = builder.add({
    ...node,
    op: "add",
    inputs: [builder.map("chainMul", adjoint, id)],
    reverse: !node.reverse,
  });
  return builder.map("chainDiv", later, input);
}

/** The sources, and the nodes up to `last` that may have a derivative in one of them. */
export function movedBy(
  builder: GraphBuilder,
  sources: readonly NodeId[],
  last: NodeId,
): Set<NodeId> {
  const moves = new Set(sources);
  for (let id = sources.reduce((a, b) => Math.min(a, b), last); id <= last; id++) {
    const node = builder.node(id);
    if (node.inputs.some((input, k) => moves.has(input) && !isFlatIn(node, k))) moves.add(id);
  }
  return moves;
}

/**
 * Adds the nodes that carry `seeds`, which are adjoints by their nodes, back to `sources`. It gives the
 * adjoint of every node on the way that has one, but for a loop, whose parts have their own.
 */
export function pullBack(
  builder: GraphBuilder,
  seeds: ReadonlyMap<NodeId, NodeId>,
  sources: readonly NodeId[],
): Map<NodeId, NodeId> {
  const last = Math.max(...seeds.keys());
  const moves = movedBy(builder, sources, last);
  const adjoints = new Map(seeds);
  const ofParts = new Map<NodeId, Map<number, NodeId>>();
  for (let id = last; id >= 0; id--) {
    const node = builder.node(id);
    const { inputs } = node;
    const [adjoint, parts] = [adjoints.get(id), ofParts.get(id)];
    if (!moves.has(id) || (adjoint === undefined && !parts)) continue;
    if (node.kind === "part") {
      ofParts.set(inputs[0], (ofParts.get(inputs[0]) ?? new Map()).set(node.offset, adjoint));
      continue;
    }
    const moving = inputs.map((input) => moves.has(input));
    const ofLoop = parts && throughLoop(builder, id, parts, moving);
    inputs.forEach((input, k) => {
      if (!moving[k]) return;
      const part = ofLoop ? ofLoop[k] : adjointOf(builder, id, k, adjoint as NodeId);
      if (part !== undefined) addAdjoint(builder, adjoints, input, builder.size(input), part);
    });
  }
  return adjoints;
}

/** Adds a part to the adjoint of a node of this size. */
export function addAdjoint(
  builder: GraphBuilder,
  adjoints: Map<NodeId, NodeId>,
  id: NodeId,
  size: number,
  part: NodeId,
): void {
  const fitted = size === 1 ? builder.sum(part) : builder.broadcast(part, size);
  const earlier = adjoints.get(id);
  adjoints.set(id, earlier === undefined ? fitted : builder.map("add", earlier, fitted));
}
