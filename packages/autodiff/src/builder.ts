// Builds a graph, and simplifies as it goes: constants are folded, equal nodes are merged, and
// work on a repeated number is done once.

import {
  type Axis,
  type Graph,
  type GraphNode,
  indexTable,
  type MatmulLayout,
  type NodeId,
  type NodeOf,
  prune,
} from "./graph.ts";
import { evaluateNode } from "./interpret.ts";
import { NodeTable } from "./node-table.ts";
import { type CombineOp, type MapOp, operations } from "./operations.ts";

const NOTHING = new Float64Array(0);
/** An offset beyond that of any real input. */
const FIRST_PLACEHOLDER = 2 ** 30;

/** For each element of a scatter, the input that it comes from and its place there. The input is negative unless there is just one. */
function sourcesOf({ size, indices }: NodeOf<"scatter">): {
  parts: Int32Array;
  places: Int32Array;
} {
  const [parts, places] = [new Int32Array(size).fill(-1), new Int32Array(size)];
  indices.forEach((index, part) => {
    for (let place = 0; place < index.length; place++) {
      parts[index[place]] = parts[index[place]] === -1 ? part : -2;
      places[index[place]] = place;
    }
  });
  return { parts, places };
}

/** The result of an element-wise operation, if it is the same throughout, as a test of valid data is. That takes no memory to find. */
function onlyValue({ op, size }: NodeOf<"map">, args: Float64Array[]): number | undefined {
  const { apply } = operations[op];
  const [a, b = a, c = a] = args;
  const [ofA, ofB, ofC] = [a, b, c].map(({ length }) => +(length > 1));
  const first = apply(a[0], b[0], c[0]);
  for (let i = 1; i < size; i++)
    if (!Object.is(apply(a[i * ofA], b[i * ofB], c[i * ofC]), first)) return undefined;
  return first;
}

export class GraphBuilder {
  private readonly table = new NodeTable();
  private readonly sources = new Map<NodeId, ReturnType<typeof sourcesOf>>();

  node(id: NodeId): GraphNode {
    return this.table.nodes[id];
  }

  /** All so far. It must not be changed. */
  get nodes(): readonly GraphNode[] {
    return this.table.nodes;
  }

  size(id: NodeId): number {
    return this.node(id).size;
  }

  finish(inputSize: number, outputs: NodeId[]): Graph {
    return prune({ inputSize, nodes: this.table.nodes, outputs }, outputs);
  }

  /** Adds a copy of a graph, and gives each of its nodes' places here. `input` stands in for its input nodes. */
  inline({ nodes }: Graph, input = this.input.bind(this)): NodeId[] {
    const copies: NodeId[] = [];
    for (const node of nodes) {
      copies.push(
        node.kind === "input"
          ? input(node.offset, node.size)
          : this.copy(
              node,
              node.inputs.map((id) => copies[id]),
            ),
      );
    }
    return copies;
  }

  /** The same operation on other inputs. */
  copy(node: GraphNode, inputs: NodeId[]): NodeId {
    if (node.kind === "gather") return this.pick(inputs[0], node.index);
    if (node.kind === "broadcast") return this.broadcast(inputs[0], node.size);
    return this.add({ ...node, inputs });
  }

  slice(id: NodeId, offset: number, size: number): NodeId {
    return this.pick(
      id,
      indexTable(size, (i) => offset + i),
    );
  }

  /** A gather that goes straight to the part of a scatter in which all of its elements lie, if there is one. */
  private pick(id: NodeId, index: Int32Array): NodeId {
    const node = this.node(id);
    if (node.kind === "gather")
      return this.pick(
        node.inputs[0],
        index.map((i) => node.index[i]),
      );
    if (node.kind !== "scatter") return this.gather(id, index);
    const { parts, places } = this.sources.get(id) ?? sourcesOf(node);
    this.sources.set(id, { parts, places });
    const part = parts[index[0]];
    return part >= 0 && index.every((i) => parts[i] === part)
      ? this.pick(
          node.inputs[part],
          index.map((i) => places[i]),
        )
      : this.gather(id, index);
  }

  isConstant(id: NodeId): boolean {
    return this.node(this.unbroadcast(id)).kind === "constant";
  }

  /** The values of a node that is constant. They must not be changed. */
  values(id: NodeId): Float64Array {
    const node = this.node(id);
    return evaluateNode(node, node.inputs.map(this.values, this), NOTHING);
  }

  input(offset: number, size: number): NodeId {
    return this.add({ kind: "input", size, inputs: [], offset });
  }

  /** Stands for a value that a loop will give to each of its steps. */
  placeholder(size: number): NodeId {
    return this.input(FIRST_PLACEHOLDER + this.nodes.length, size);
  }

  /** The graph keeps `values`. */
  constant(values: Float64Array): NodeId {
    if (values.length > 1 && values.every((value) => Object.is(value, values[0]))) {
      return this.broadcast(this.scalar(values[0]), values.length);
    }
    return this.table.intern({ kind: "constant", size: values.length, inputs: [], values });
  }

  scalar(value: number): NodeId {
    return this.constant(Float64Array.of(value));
  }

  /** Repeats a node of size 1. One that has the size already is returned as it is. */
  broadcast(id: NodeId, size: number): NodeId {
    if (size === this.size(id)) return id;
    if (size === 0) return this.constant(NOTHING);
    return this.table.intern({ kind: "broadcast", size, inputs: [id] });
  }

  map(op: MapOp, ...operands: NodeId[]): NodeId {
    const size = this.commonSize(operands);
    const inputs = operands.map(this.unbroadcast, this);
    if (op === "add" || op === "mul" || op === "chainMul") inputs.sort((a, b) => a - b);
    const result =
      this.shortcut(op, inputs) ??
      this.add({ kind: "map", size: this.commonSize(inputs), inputs, op });
    return this.broadcast(result, size);
  }

  gather(id: NodeId, index: Int32Array): NodeId {
    const node = this.node(id);
    const size = index.length;
    if (node.size === 1 || node.kind === "broadcast") {
      return this.broadcast(this.unbroadcast(id), size);
    }
    if (size === node.size && index.every((from, i) => from === i)) return id;
    if (node.kind === "gather") {
      const composed = index.map((from) => node.index[from]);
      return this.gather(node.inputs[0], composed);
    }
    return this.add({ kind: "gather", size, inputs: [id], index });
  }

  /** A gather that is not folded, so that part of a large constant is read where it lies. */
  view(id: NodeId, index: Int32Array): NodeId {
    return this.table.intern({ kind: "gather", size: index.length, inputs: [id], index });
  }

  scatter(size: number, inputs: NodeId[], indices: Int32Array[]): NodeId {
    if (size === 1) return this.addAll(inputs.map(this.sum, this));
    if (
      inputs.length === 1 &&
      indices[0].length === size &&
      indices[0].every((to, i) => to === i)
    ) {
      return inputs[0];
    }
    return this.add({ kind: "scatter", size, inputs, indices });
  }

  concat(parts: NodeId[]): NodeId {
    let size = 0;
    const indices = parts.map((part) => indexTable(this.size(part), () => size++));
    return this.scatter(size, parts, indices);
  }

  reduce(op: CombineOp, id: NodeId, size: number, { extent, inner }: Axis): NodeId {
    if (extent === 1) return id;
    if (op === "add" && this.node(id).kind === "broadcast") {
      return this.broadcast(this.map("mul", this.unbroadcast(id), this.scalar(extent)), size);
    }
    return this.add({ kind: "reduce", size, inputs: [id], op, extent, inner });
  }

  sum(id: NodeId): NodeId {
    return this.reduce("add", id, 1, { extent: this.size(id), inner: 1 });
  }

  addAll(terms: NodeId[]): NodeId {
    return terms.reduce((total, term) => this.map("add", total, term), this.scalar(0));
  }

  scan(op: CombineOp, id: NodeId, axis: Axis, exclusive: boolean, reverse: boolean): NodeId {
    const size = this.size(id);
    return this.add({ kind: "scan", size, inputs: [id], op, ...axis, exclusive, reverse });
  }

  matmul(a: NodeId, b: NodeId, batches: number, layout: MatmulLayout): NodeId {
    const size = batches * layout.rows * layout.columns;
    if (size === 1) return this.sum(this.map("mul", a, b));
    if (this.size(a) === 1 || this.size(b) === 1) return this.map("mul", a, b);
    return this.add({ kind: "matmul", size, inputs: [a, b], ...layout });
  }

  /** Adds a node as it stands, unless it can be folded to a constant. */
  add(node: GraphNode): NodeId {
    if (node.size === 0) return this.constant(NOTHING);
    if (node.kind !== "input" && node.inputs.every(this.isConstant, this)) {
      const args = node.inputs.map(this.values, this);
      const only = node.kind === "map" ? onlyValue(node, args) : undefined;
      if (only !== undefined) return this.broadcast(this.scalar(only), node.size);
      return this.constant(evaluateNode(node, args, NOTHING));
    }
    return this.table.intern(node);
  }

  unbroadcast(id: NodeId): NodeId {
    const node = this.node(id);
    return node.kind === "broadcast" ? node.inputs[0] : id;
  }

  private commonSize(ids: NodeId[]): number {
    return ids.map(this.size, this).find((size) => size !== 1) ?? 1;
  }

  /** The value of a constant of size 1. */
  literal(id: NodeId): number | undefined {
    const node = this.node(id);
    return node.kind === "constant" && node.size === 1 ? node.values[0] : undefined;
  }

  isFiniteAndNonzero(id: NodeId): boolean {
    return this.isConstant(id) && this.values(id).every((x) => x !== 0 && Number.isFinite(x));
  }

  /** What `id` negates, if it is a negation. */
  private negated(id: NodeId): NodeId | undefined {
    const node = this.node(id);
    return node.kind === "map" && node.op === "neg" ? node.inputs[0] : undefined;
  }

  /** A cheaper node with the same value, NaN and infinity included, where there is one. */
  private shortcut(op: MapOp, [a, b, c]: NodeId[]): NodeId | undefined {
    const left = this.literal(a);
    const right = b === undefined ? undefined : this.literal(b);
    switch (op) {
      case "add":
        if (left === 0) return b;
        return right === 0 ? a : undefined;
      case "sub":
        return right === 0 ? a : undefined;
      case "mul":
        if (left === 1 || left === -1) return left === 1 ? b : this.map("neg", b);
        if (right === 1 || right === -1) return right === 1 ? a : this.map("neg", a);
        return undefined;
      case "div":
        return right === 1 ? a : undefined;
      case "chainMul":
        if (left === 0 || right === 0) return this.scalar(0);
        return [a, b].some(this.isFiniteAndNonzero, this) ? this.map("mul", a, b) : undefined;
      case "chainDiv":
        if (left === 0) return a;
        return [a, b].some(this.isFiniteAndNonzero, this) ? this.map("div", a, b) : undefined;
      case "pow":
        if (right === 1) return a;
        return right === 2 ? this.map("mul", a, a) : undefined;
      case "neg":
        return this.negated(a);
      case "abs": {
        const node = this.node(a);
        if (node.kind === "map" && node.op === "abs") return a;
        const inside = this.negated(a);
        return inside === undefined ? undefined : this.map("abs", inside);
      }
      case "select":
        if (left === undefined) return undefined;
        return left !== 0 ? b : c;
      default:
        return undefined;
    }
  }
}
