// Checks a graph before code is made from it. Only whole numbers and known operations pass, so no
// text can reach the generated code, and no index can leave its array.

import { CaromError } from "@carom/core";
import { isPattern, sparseOperations } from "@carom/sparse";
import type { Graph, GraphNode, NodeOf } from "./graph.ts";
import { resultStarts, slotStarts } from "./loop/run.ts";
import { neutral, operations } from "./operations.ts";

/** Each kind's own fields. A node may have no others. */
const FIELDS: Record<GraphNode["kind"], string[]> = {
  input: ["offset"],
  constant: ["values"],
  broadcast: [],
  map: ["op"],
  gather: ["index"],
  scatter: ["indices"],
  reduce: ["op", "extent", "inner"],
  scan: ["op", "extent", "inner", "exclusive", "reverse"],
  matmul: ["rows", "depth", "columns", "transposeA", "transposeB"],
  cholesky: ["order"],
  solve: ["order"],
  sparse: ["op", "starts", "rows"],
  loop: ["body", "steps", "carried", "widths", "reverse", "stops"],
  part: ["offset"],
};
const FLAGS = ["exclusive", "reverse", "transposeA", "transposeB", "stops"];

function hasOwnFields(node: GraphNode): boolean {
  return (
    isKey(FIELDS, node.kind) &&
    Object.entries(node).every(
      ([key, value]) =>
        key === "kind" ||
        key === "size" ||
        key === "inputs" ||
        (FIELDS[node.kind].includes(key) && FLAGS.includes(key) === (typeof value === "boolean")),
    )
  );
}

function areCounts(...values: unknown[]): boolean {
  return values.every((value) => Number.isSafeInteger(value) && (value as number) >= 0);
}

function isTable(index: unknown, length: number, limit: number): boolean {
  return (
    index instanceof Int32Array &&
    index.length === length &&
    index.every((at) => at >= 0 && at < limit)
  );
}

function isKey(table: object, key: unknown): boolean {
  return typeof key === "string" && Object.hasOwn(table, key);
}

function areIds(ids: unknown, limit: number): boolean {
  return Array.isArray(ids) && [...ids].every((id) => areCounts(id) && id < limit);
}

/** Its body, if that is malformed, throws. */
function isSoundLoop(node: NodeOf<"loop">, sizes: number[]): boolean {
  const { body, steps, carried, widths, stops } = node;
  validateGraph(body);
  if (!areCounts(steps - 1, carried) || !isTable(widths, sizes.length, 2 ** 31)) return false;
  const starts = slotStarts(node);
  const isFed = (size: number, j: number): boolean =>
    j < carried
      ? size === widths[j] && size === body.nodes[body.outputs[j]]?.size
      : size === widths[j] || size === steps * widths[j];
  return (
    typeof steps === "number" &&
    carried <= sizes.length &&
    !widths.includes(0) &&
    sizes.every(isFed) &&
    (!stops || (carried > 0 && widths[0] === 1)) &&
    body.inputSize === starts.at(-1) &&
    node.size === resultStarts(node).at(-1) &&
    body.nodes.every(
      (each) => each.kind !== "input" || widths[starts.indexOf(each.offset)] === each.size,
    )
  );
}

/** Whether a node's own fields agree with the sizes of its inputs. */
function isSound(node: GraphNode, sizes: number[], inputSize: number): boolean {
  const { size } = node;
  const takes = (...expected: number[]): boolean => sizes.join() === expected.join();
  switch (node.kind) {
    case "input":
      return takes() && areCounts(node.offset) && node.offset + size <= inputSize;
    case "constant":
      return takes() && node.values instanceof Float64Array && node.values.length === size;
    case "broadcast":
      return takes(1);
    case "map":
      return (
        isKey(operations, node.op) &&
        sizes.length === operations[node.op].arity &&
        sizes.every((each) => each === 1 || each === size)
      );
    case "gather":
      return sizes.length === 1 && isTable(node.index, size, sizes[0]);
    case "scatter":
      return (
        Array.isArray(node.indices) &&
        node.indices.length === sizes.length &&
        [...node.indices].every((index, k) => isTable(index, sizes[k], size))
      );
    case "reduce":
    case "scan": {
      if (!isKey(neutral, node.op) || !areCounts(node.extent, node.inner)) return false;
      const whole = node.kind === "reduce" ? size * node.extent : size;
      return takes(whole) && whole % (node.extent * node.inner) === 0;
    }
    case "matmul": {
      const { rows, depth, columns } = node;
      if (!areCounts(rows, depth, columns)) return false;
      const batches = size / (rows * columns);
      return areCounts(batches) && takes(batches * rows * depth, batches * depth * columns);
    }
    case "cholesky":
      return areCounts(node.order) && size === node.order ** 2 && takes(size);
    case "solve":
      return areCounts(node.order) && size % node.order === 0 && takes(node.order ** 2, size);
    case "sparse": {
      if (!isKey(sparseOperations, node.op) || !isPattern(node)) return false;
      const entries = node.rows.length;
      if (node.op === "factor") return size === entries && takes(size);
      return (
        size === (node.op === "factorAdjoint" ? entries : node.starts.length - 1) &&
        takes(entries, size)
      );
    }
    case "loop":
      return isSoundLoop(node, sizes);
    case "part":
      return sizes.length === 1 && areCounts(node.offset) && node.offset + size <= sizes[0];
    default:
      node satisfies never;
      return false;
  }
}

export function validateGraph(graph: Graph): void {
  const { inputSize, nodes, outputs } = graph ?? {};
  if (!areCounts(inputSize) || !Array.isArray(nodes) || !areIds(outputs, nodes.length)) {
    throw new CaromError("invalid-target", "The graph is malformed.");
  }
  for (const [id, node] of nodes.entries()) {
    const sound =
      areCounts(node?.size) &&
      hasOwnFields(node) &&
      areIds(node.inputs, id) &&
      isSound(
        node,
        node.inputs.map((input) => nodes[input].size),
        inputSize,
      );
    if (!sound) throw new CaromError("invalid-target", `Node ${id} of the graph is malformed.`);
  }
}
