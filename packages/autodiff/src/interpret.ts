// The plain back end: one node at a time, written to be evidently right. It folds constants, and
// tests check the compiled code against it.

import { sparseOperations } from "@carom/sparse";
import { type Graph, type GraphNode, matmulStrides, type NodeOf, unknownKind } from "./graph.ts";
import { loopRunner } from "./loop/run.ts";
import { neutral, operations } from "./operations.ts";
import { triangular } from "./triangular.ts";

function accumulate(
  node: NodeOf<"reduce" | "scan">,
  source: Float64Array,
  out: Float64Array,
): void {
  const { extent, inner } = node;
  const { apply } = operations[node.op];
  const lanes = node.kind === "reduce" ? node.size : node.size / extent;
  for (let lane = 0; lane < lanes; lane++) {
    const first = Math.floor(lane / inner) * extent * inner + (lane % inner);
    let total: number = neutral[node.op];
    for (let k = 0; k < extent; k++) {
      const at = first + inner * (node.kind === "scan" && node.reverse ? extent - 1 - k : k);
      const before = total;
      total = apply(total, source[at], 0);
      if (node.kind === "scan") out[at] = node.exclusive ? before : total;
    }
    if (node.kind === "reduce") out[lane] = total;
  }
}

function matmul(node: NodeOf<"matmul">, a: Float64Array, b: Float64Array, out: Float64Array): void {
  const { rows, depth, columns } = node;
  const { aRow, aDepth, bDepth, bColumn } = matmulStrides(node);
  for (let at = 0; at < node.size; at++) {
    const batch = Math.floor(at / (rows * columns));
    const aFirst = batch * rows * depth + (Math.floor(at / columns) % rows) * aRow;
    const bFirst = batch * depth * columns + (at % columns) * bColumn;
    for (let k = 0; k < depth; k++) out[at] += a[aFirst + k * aDepth] * b[bFirst + k * bDepth];
  }
}

/** A node's value, given the values of its inputs and the graph's own input. */
export function evaluateNode(
  node: GraphNode,
  args: readonly Float64Array[],
  input: Float64Array,
): Float64Array {
  if (node.kind === "constant") return node.values;
  if (node.kind === "input") return input.slice(node.offset, node.offset + node.size);
  const out = new Float64Array(node.size);
  const [a, b = a, c = a] = args;
  switch (node.kind) {
    case "broadcast":
      out.fill(a[0]);
      break;
    case "map": {
      const { apply } = operations[node.op];
      // An input of size 1 is read at 0 throughout.
      const [ofA, ofB, ofC] = [a, b, c].map(({ length }) => +(length > 1));
      for (let i = 0; i < out.length; i++) out[i] = apply(a[i * ofA], b[i * ofB], c[i * ofC]);
      break;
    }
    case "gather":
      for (let i = 0; i < out.length; i++) out[i] = a[node.index[i]];
      break;
    case "scatter":
      node.indices.forEach((index, k) => {
        for (let i = 0; i < index.length; i++) out[index[i]] += args[k][i];
      });
      break;
    case "reduce":
    case "scan":
      accumulate(node, a, out);
      break;
    case "matmul":
      matmul(node, a, b, out);
      break;
    case "cholesky":
      triangular.cholesky(node.order, a, out);
      break;
    case "solve":
      triangular.solve(node.order, a, b, out);
      break;
    case "sparse":
      sparseOperations[node.op](node, out, a, b);
      break;
    case "loop": {
      const given = new Float64Array(node.body.inputSize);
      loopRunner(node, { input: given, step: () => interpret(node.body, given) })(out, args);
      break;
    }
    case "part":
      out.set(a.subarray(node.offset, node.offset + node.size));
      break;
    default:
      unknownKind(node);
  }
  return out;
}

/** The graph's outputs at `input`. */
export function interpret(graph: Graph, input: Float64Array): Float64Array[] {
  const values: Float64Array[] = [];
  for (const node of graph.nodes) {
    const args = node.inputs.map((id) => values[id]);
    values.push(evaluateNode(node, args, input));
  }
  return graph.outputs.map((id) => values[id]);
}
