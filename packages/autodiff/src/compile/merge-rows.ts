// Merges rows of data that are the same in every respect, as most are where all predictors are categories.
// One of each kind is worked out, and its terms count as many times as it occurs.

import { Random } from "@carom/core";
import { GraphBuilder } from "../builder.ts";
import { type Graph, type GraphNode, indexTable, type NodeId } from "../graph.ts";
import { type Line, matrixLines, productWithData } from "./data-matrix.ts";

/** Merging must shorten the vectors by this factor to be worth its cost. */
const LEAST_GAIN = 1.5;
const LEAST_PROBED = 100_000;

type Column = Omit<Line, "values"> & { values: ArrayLike<number> };

/** All that tells one row from another. Undefined unless vectors of length n are only worked on row by row, and summed. */
function columnsOf({ nodes, outputs }: Graph, n: number): Column[] | undefined {
  const isLong = (id: NodeId): boolean => nodes[id].size === n;
  const whole = (values: ArrayLike<number>): Column => ({ values, first: 0, stride: 1 });
  const ownOf = (node: GraphNode): Column[] | undefined => {
    if (node.kind === "map" || node.kind === "broadcast") return [];
    if (node.kind === "constant") return [whole(node.values)];
    if (node.kind === "gather") return isLong(node.inputs[0]) ? undefined : [whole(node.index)];
    if (node.kind === "reduce") return node.op === "add" && node.size === 1 ? [] : undefined;
    if (node.kind === "scatter")
      return node.size === n
        ? undefined
        : node.indices.filter(({ length }) => length === n).map(whole);
    const product = productWithData(node, (id) => nodes[id]);
    if (!product || isLong(product.matrix) || isLong(product.vector) === (node.size === n))
      return undefined;
    return matrixLines(product, node.size === n ? "columns" : "rows");
  };
  const columns: Column[] = [];
  for (const node of nodes) {
    const own = node.size === n || node.inputs.some(isLong) ? ownOf(node) : [];
    if (!own) return undefined;
    for (const column of own) columns.push(column);
  }
  return outputs.some(isLong) ? undefined : columns;
}

/** Whether no two rows are alike in a random sample, which saves hashing them all. */
function seemDistinct(columns: Column[], n: number): boolean {
  if (n < LEAST_PROBED) return false;
  // If a third of the rows repeat others, a sample of this size is expected to hold at least 20 repeats.
  const count = Math.ceil(8 * Math.sqrt(n));
  const random = new Random(0, "rows");
  const rows = new Set(indexTable(count, () => Math.floor(n * random.uniform())));
  const kinds = [...rows].map((i) =>
    columns.map((each) => each.values[each.first + i * each.stride]).join(),
  );
  return new Set(kinds).size === rows.size;
}

/** One row of each kind, and how many there are of it. Undefined if there are too many kinds. */
function distinctRows(
  columns: Column[],
  n: number,
): { rows: Int32Array; counts: Float64Array } | undefined {
  const most = Math.floor(n / LEAST_GAIN);
  const [rows, counts] = [new Int32Array(most), new Float64Array(most)];
  /** A hash table of kinds, counted from 1. */
  const table = new Int32Array(2 ** Math.ceil(Math.log2(2 * most)));
  const number = new Float64Array(1);
  const halves = new Int32Array(number.buffer);
  const areSame = (i: number, j: number): boolean =>
    columns.every(({ values, first, stride }) =>
      Object.is(values[first + i * stride], values[first + j * stride]),
    );
  let kinds = 0;
  for (let i = 0; i < n; i++) {
    let hash = 0;
    for (const { values, first, stride } of columns) {
      number[0] = values[first + i * stride];
      hash = Math.imul(hash ^ halves[0] ^ halves[1], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    let at = Math.imul(hash, 0x9e3779b1) >>> (Math.clz32(table.length) + 1);
    while (table[at] > 0 && !areSame(i, rows[table[at] - 1])) at = (at + 1) % table.length;
    if (table[at] === 0) {
      if (kinds === most) return undefined;
      rows[kinds++] = i;
      table[at] = kinds;
    }
    counts[table[at] - 1]++;
  }
  return { rows: rows.slice(0, kinds), counts: counts.slice(0, kinds) };
}

export function mergeRows(graph: Graph, n: number): Graph {
  const columns = columnsOf(graph, n);
  const distinct = columns && !seemDistinct(columns, n) && distinctRows(columns, n);
  if (!distinct) return graph;

  const { nodes } = graph;
  const { rows } = distinct;
  const builder = new GraphBuilder();
  const counts = builder.constant(distinct.counts);
  const made: NodeId[] = [];
  const isLong = (id: NodeId): boolean => nodes[id].size === n;
  const terms = (id: NodeId): NodeId =>
    isLong(id) ? builder.map("mul", counts, made[id]) : made[id];
  const shortIndex = (index: Int32Array): Int32Array =>
    index.length === n ? indexTable(rows.length, (k) => index[rows[k]]) : index;

  const translate = (node: GraphNode): NodeId => {
    const inputs = node.inputs.map((id) => made[id]);
    if (node.size !== n && !node.inputs.some(isLong)) return builder.add({ ...node, inputs });
    const product = productWithData(node, (id) => nodes[id]);
    if (product) {
      const transposeA = node.size === n;
      const lines = matrixLines(product, transposeA ? "columns" : "rows");
      const matrix = new Float64Array(lines.length * rows.length);
      for (const [j, { values, first, stride }] of lines.entries())
        for (let k = 0; k < rows.length; k++)
          matrix[j * rows.length + k] = values[first + rows[k] * stride];
      const [height, depth] = transposeA
        ? [rows.length, lines.length]
        : [lines.length, rows.length];
      const layout = { rows: height, depth, columns: 1, transposeA, transposeB: false };
      return builder.matmul(builder.constant(matrix), terms(product.vector), 1, layout);
    }
    if (node.kind === "constant")
      return builder.constant(Float64Array.from(rows, (i) => node.values[i]));
    if (node.kind === "broadcast") return builder.broadcast(inputs[0], rows.length);
    if (node.kind === "gather") return builder.gather(inputs[0], shortIndex(node.index));
    if (node.kind === "map") return builder.map(node.op, ...inputs);
    if (node.kind === "scatter")
      return builder.scatter(node.size, node.inputs.map(terms), node.indices.map(shortIndex));
    return builder.sum(terms(node.inputs[0]));
  };
  for (const node of nodes) made.push(translate(node));
  return builder.finish(
    graph.inputSize,
    graph.outputs.map((id) => made[id]),
  );
}
