// A constant matrix times a vector, whichever way round the product was written.

import { type GraphNode, matmulStrides, type NodeId } from "../graph.ts";

export interface DataProduct {
  matrix: NodeId;
  vector: NodeId;
  /** Entry [i][k] of the size × depth matrix is values[i × rowStride + k × columnStride]. */
  values: Float64Array;
  size: number;
  depth: number;
  rowStride: number;
  columnStride: number;
}

/** Element i is values[first + i × stride]. */
export interface Line {
  values: Float64Array;
  first: number;
  stride: number;
}

export function productWithData(
  node: GraphNode,
  nodeOf: (id: NodeId) => GraphNode,
): DataProduct | undefined {
  if (node.kind !== "matmul") return undefined;
  const { size, depth } = node;
  const { aRow, aDepth, bDepth, bColumn } = matmulStrides(node);
  const [a, b] = node.inputs;
  const [matrix, vector, rowStride, columnStride] =
    node.columns === 1 ? [a, b, aRow, aDepth] : [b, a, bColumn, bDepth];
  const data = nodeOf(matrix);
  if (data.kind !== "constant" || nodeOf(vector).size !== depth) return undefined;
  return { matrix, vector, values: data.values, size, depth, rowStride, columnStride };
}

export function matrixLines(product: DataProduct, which: "rows" | "columns"): Line[] {
  const { values, size, depth, rowStride, columnStride } = product;
  const [length, apart, stride] =
    which === "rows" ? [size, rowStride, columnStride] : [depth, columnStride, rowStride];
  return Array.from({ length }, (_, k) => ({ values, first: k * apart, stride }));
}
