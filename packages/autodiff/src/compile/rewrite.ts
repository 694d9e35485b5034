// Rewrites a graph into an equivalent one that makes faster loops.

import { GraphBuilder } from "../builder.ts";
import {
  type Graph,
  type GraphNode,
  matmulStrides,
  type NodeId,
  type NodeOf,
  prune,
} from "../graph.ts";

/** The most columns of a data matrix that are worth a variable each in a loop over its rows. */
const NARROW = 12;

/** Writes softplus and sigmoid through exp(−|x|), so that a value and its gradient share it. */
function expandLogistic(builder: GraphBuilder, op: "softplus" | "sigmoid", x: NodeId): NodeId {
  const small = builder.map("exp", builder.map("neg", builder.map("abs", x)));
  const zero = builder.scalar(0);
  const one = builder.scalar(1);
  const negative = builder.map("less", x, zero);
  if (op === "softplus") {
    return builder.map(
      "add",
      builder.map("select", negative, zero, x),
      builder.map("log1p", small),
    );
  }
  const numerator = builder.map("select", negative, small, one);
  return builder.map("div", numerator, builder.map("add", one, small));
}

function rewriteMap(builder: GraphBuilder, node: NodeOf<"map">): NodeId {
  const [a, b] = node.inputs;
  if (node.op === "softplus" || node.op === "sigmoid") return expandLogistic(builder, node.op, a);
  if ((node.op === "div" || node.op === "chainDiv") && node.size > 1 && builder.size(b) === 1) {
    const reciprocal = builder.map("div", builder.scalar(1), b);
    return builder.map(node.op === "div" ? "mul" : "chainMul", a, reciprocal);
  }
  return builder.map(node.op, ...node.inputs);
}

/**
 * Writes a narrow data matrix times a vector as element-wise work on its columns. A regression's
 * Xβ, its likelihood and Xᵀr then fuse into one pass over the rows.
 */
function expandNarrowProduct(builder: GraphBuilder, node: NodeOf<"matmul">): NodeId | undefined {
  const { size, depth } = node;
  const { aRow, aDepth, bDepth, bColumn } = matmulStrides(node);
  const [a, b] = node.inputs;
  const [matrix, vector, outStride, depthStride] =
    node.columns === 1 ? [a, b, aRow, aDepth] : [b, a, bColumn, bDepth];
  const isMatrixByVector = builder.size(vector) === depth && builder.isConstant(matrix);
  if (!isMatrixByVector || Math.min(size, depth) > NARROW) return undefined;

  const values = builder.values(matrix);
  const line = (first: number, stride: number, length: number): NodeId =>
    builder.constant(new Float64Array(length).map((_, i) => values[first + i * stride]));
  if (depth <= size) {
    const terms = Array.from({ length: depth }, (_, k) => {
      const coefficient = builder.gather(vector, Int32Array.of(k));
      return builder.map("mul", line(k * depthStride, outStride, size), coefficient);
    });
    return builder.addAll(terms);
  }
  const entries = Array.from({ length: size }, (_, i) =>
    builder.sum(builder.map("mul", line(i * outStride, depthStride, depth), vector)),
  );
  return builder.concat(entries);
}

/**
 * Turns each sum of scatters into one scatter. The gradient of n slices of a vector is such a sum,
 * and would otherwise take n passes over the vector.
 */
function mergeScatters(graph: Graph): GraphNode[] {
  const uses = new Int32Array(graph.nodes.length);
  for (const id of [...graph.outputs, ...graph.nodes.flatMap((node) => node.inputs)]) uses[id]++;
  const nodes: GraphNode[] = [];
  for (const node of graph.nodes) {
    const parts = node.inputs.map((id) => nodes[id]);
    const isPrivateScatter = (part: GraphNode, k: number): part is NodeOf<"scatter"> =>
      part.kind === "scatter" && part.size === node.size && uses[node.inputs[k]] === 1;
    if (node.kind === "map" && node.op === "add" && parts.every(isPrivateScatter)) {
      const [a, b] = parts;
      const inputs = a.inputs.concat(b.inputs);
      nodes.push({ kind: "scatter", size: a.size, inputs, indices: a.indices.concat(b.indices) });
      for (const id of node.inputs) nodes[id] = { ...a, inputs: [], indices: [] };
    } else {
      nodes.push(node);
    }
  }
  return nodes;
}

export function rewrite(graph: Graph): Graph {
  const builder = new GraphBuilder();
  const merged = prune({ ...graph, nodes: mergeScatters(graph) }, graph.outputs);
  const renamed: NodeId[] = [];
  for (const original of merged.nodes) {
    const node = { ...original, inputs: original.inputs.map((id) => renamed[id]) };
    const [first] = node.inputs;
    let id: NodeId | undefined;
    if (node.kind === "map") id = rewriteMap(builder, node);
    else if (node.kind === "matmul") id = expandNarrowProduct(builder, node);
    else if (node.kind === "gather") id = builder.gather(first, node.index);
    else if (node.kind === "reduce") id = builder.reduce(node.op, first, node.size, node);
    else if (node.kind === "broadcast") id = first;
    renamed.push(builder.broadcast(id ?? builder.add(node), node.size));
  }
  const outputs = merged.outputs.map((id) => renamed[id]);
  return builder.finish(graph.inputSize, outputs);
}
