// Rewrites a graph into an equivalent one that makes faster loops.

import { GraphBuilder } from "../builder.ts";
import {
  type Graph,
  type GraphNode,
  indexTable,
  type NodeId,
  type NodeOf,
  prune,
} from "../graph.ts";
import { type Line, matrixLines, productWithData } from "./data-matrix.ts";
import { evenStride } from "./schedule.ts";
import { leanSum } from "./sums.ts";

/** The most columns of a data matrix that are worth a variable each in a loop over its rows. */
const NARROW = 12;
/** Longer columns are read from the matrix itself, to save memory. */
const LONGEST_COPIED = 20_000;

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
function expandNarrowProduct(builder: GraphBuilder, node: GraphNode): NodeId | undefined {
  const product = productWithData(node, (id) => builder.node(id));
  if (!product || Math.min(product.size, product.depth) > NARROW) return undefined;
  const { size, depth, vector } = product;
  const length = Math.max(size, depth);
  const take = (length > LONGEST_COPIED ? builder.view : builder.gather).bind(builder);
  const constant = ({ first, stride }: Line): NodeId =>
    take(
      product.matrix,
      indexTable(length, (i) => first + i * stride),
    );
  if (depth > size) {
    const rows = matrixLines(product, "rows");
    return builder.concat(
      rows.map((row) => builder.sum(builder.map("mul", constant(row), vector))),
    );
  }
  const terms = matrixLines(product, "columns").map((column, k) =>
    builder.map("mul", constant(column), builder.gather(vector, Int32Array.of(k))),
  );
  return builder.addAll(terms);
}

/** A run of neighbouring elements is read where it lies. */
function rewriteGather(builder: GraphBuilder, source: NodeId, index: Int32Array): NodeId {
  const id = builder.gather(source, index);
  const node = builder.node(id);
  const isRun = node.kind === "gather" && node.size > 1 && evenStride(node.index) === 1;
  if (!isRun || builder.isConstant(node.inputs[0])) return id;
  return builder.add({ kind: "part", size: node.size, inputs: node.inputs, offset: node.index[0] });
}

/** A scatter that only reorders is a gather, which can join a loop. */
function rewritePermutation(
  builder: GraphBuilder,
  { size, inputs, indices }: NodeOf<"scatter">,
): NodeId | undefined {
  if (inputs.length > 1 || indices[0].length !== size) return undefined;
  const sources = new Int32Array(size).fill(-1);
  for (let i = 0; i < size; i++) sources[indices[0][i]] = i;
  return sources.includes(-1) ? undefined : builder.gather(inputs[0], sources);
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
    else if (node.kind === "gather") id = rewriteGather(builder, first, node.index);
    else if (node.kind === "scatter") id = rewritePermutation(builder, node);
    else if (node.kind === "reduce" && node.op === "add" && node.size === 1)
      id = leanSum(builder, first);
    else if (node.kind === "reduce") id = builder.reduce(node.op, first, node.size, node);
    else if (node.kind === "broadcast") id = first;
    else if (node.kind === "loop") id = builder.add({ ...node, body: rewrite(node.body) });
    renamed.push(builder.broadcast(id ?? builder.add(node), node.size));
  }
  const outputs = merged.outputs.map((id) => renamed[id]);
  return builder.finish(graph.inputSize, outputs);
}
