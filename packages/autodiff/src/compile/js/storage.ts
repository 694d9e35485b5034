// Where each value lives, and its name in the generated code. All of it is allocated once.

import type { Graph, NodeId } from "../../graph.ts";
import { evenStride } from "../schedule.ts";

export function literal(value: number): string {
  return `(${Object.is(value, -0) ? "-0" : value})`;
}

export class Storage {
  readonly input: Float64Array;
  /** The arrays, and the functions that run loops, which the code names a0, a1 and so on. */
  readonly arrays: object[] = [];
  private readonly names = new Map<object, string>();
  private readonly buffers = new Map<NodeId, Float64Array>();
  /** A slot for each node, for single numbers that leave the function that computes them. */
  private readonly slots: Float64Array;
  private readonly graph: Graph;

  constructor(graph: Graph) {
    this.graph = graph;
    this.input = new Float64Array(graph.inputSize);
    this.slots = new Float64Array(graph.nodes.length);
  }

  name(array: object): string {
    const name = this.names.get(array) ?? `a${this.arrays.push(array) - 1}`;
    this.names.set(array, name);
    return name;
  }

  /** The array that holds a node's value. */
  buffer(id: NodeId): Float64Array {
    const node = this.graph.nodes[id];
    if (node.kind === "constant") return node.values;
    let buffer = this.buffers.get(id);
    if (buffer) return buffer;
    if (node.kind === "input") buffer = this.input.subarray(node.offset, node.offset + node.size);
    else if (node.kind === "part")
      buffer = this.buffer(node.inputs[0]).subarray(node.offset, node.offset + node.size);
    else if (node.size === 1) buffer = this.slots.subarray(id, id + 1);
    else buffer = new Float64Array(node.size);
    this.buffers.set(id, buffer);
    return buffer;
  }

  array(id: NodeId): string {
    return this.name(this.buffer(id));
  }

  /** The stored element of a node at the index that `at` computes. */
  element(id: NodeId, at: string | number): string {
    const node = this.graph.nodes[id];
    if (node.kind === "constant" && node.size === 1) return literal(node.values[0]);
    if (node.kind === "input" && node.size === 1) return `${this.name(this.input)}[${node.offset}]`;
    if (node.kind === "part" && node.size === 1) return `${this.array(id)}[0]`;
    return node.size === 1 ? `${this.name(this.slots)}[${id}]` : `${this.array(id)}[${at}]`;
  }

  /** The i-th entry of a table, by arithmetic where the entries are evenly spaced. */
  lookUp(index: Int32Array): string {
    if (index.length === 1) return `${index[0]}`;
    const stride = evenStride(index);
    return stride === undefined ? `${this.name(index)}[i]` : `${index[0]} + i * ${literal(stride)}`;
  }
}
