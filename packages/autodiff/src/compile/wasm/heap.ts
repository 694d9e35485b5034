// Where each value lives in a machine's memory. Addresses are in bytes.

import type { SharedMemory } from "@carom/core";
import { PAGE, padded, sharedMemory } from "@carom/wasm";
import type { Graph, GraphNode, NodeId, NodeOf } from "../../graph.ts";
import { slotStarts } from "../../loop/run.ts";
import { MOST_RANK } from "../machine.ts";

/** Addresses are signed 32-bit numbers. */
const MOST_BYTES = 2 ** 31 - PAGE;
/** The largest matrix for which a frame has room, and the most coordinates. */
export const MOST_ROWS = 1000;
const MOST_FRAMED = 100_000;
/** About how many numbers a frame tabulates at once. */
export const TABLE_ROOM = 4096;

/** What a node takes besides its value: its tables, and any room of its own. */
function extraBytes(node: GraphNode): number {
  const table = ({ length }: Int32Array): number => padded(4 * length + 4);
  switch (node.kind) {
    case "gather":
      return padded(8 * node.size) + table(node.index);
    case "scatter":
      return node.indices.reduce(
        (sum, index) => sum + table(index) + table(index.subarray(0, node.size)),
        0,
      );
    case "solve":
      return padded(8 * node.size);
    case "sparse":
      return padded(8 * node.size) + 4 * (table(node.rows) + table(node.starts));
    case "loop":
      return nodeBytes(node.body) + padded(0);
    case "part":
      return -padded(8 * node.size);
    case "input":
    case "constant":
    case "broadcast":
    case "map":
    case "reduce":
    case "scan":
    case "matmul":
    case "cholesky":
      return 0;
  }
}

function nodeBytes({ nodes }: Graph): number {
  return nodes.reduce((bytes, node) => bytes + padded(8 * node.size) + extraBytes(node), 0);
}

/** Enough for every node, a frame and a sampler's kernel. Pages that are never touched cost nothing. */
function bytesFor(graph: Graph): number {
  const { nodes, inputSize, outputs } = graph;
  const d = Math.min(inputSize, MOST_FRAMED);
  const frame = 8 * Math.min(d, MOST_ROWS) ** 2 + (26 + 2 * MOST_RANK) * padded(8 * d);
  let bytes = padded(8 * inputSize) + frame + 4 * PAGE + nodeBytes(graph);
  for (const id of outputs) bytes += 2 * padded(8 * nodes[id].size);
  return bytes;
}

/** Where a loop's body finds its memory, and those of its inputs that are shared by all steps. */
interface Surroundings {
  outer: Heap;
  /** By their offsets. */
  shared: Map<number, number>;
}

export class Heap implements SharedMemory {
  readonly memory: SharedMemory["memory"];
  readonly vector: SharedMemory["vector"];
  readonly input: Float64Array;
  readonly nodes: GraphNode[];
  /** Whether so few single numbers have their exp or log taken that each may have code of its own. */
  readonly hasFewScalars: boolean;
  private readonly addresses = new Map<NodeId | Int32Array | string, number>();
  private readonly bodies = new Map<NodeId, Heap>();
  private readonly surroundings?: Surroundings;

  /** Throws a RangeError if there is no room. */
  constructor(graph: Graph, surroundings?: Surroundings) {
    const bytes = bytesFor(graph);
    if (bytes > MOST_BYTES) throw new RangeError("The graph is too large for WebAssembly.");
    ({ memory: this.memory, vector: this.vector } = surroundings?.outer ?? sharedMemory(bytes));
    this.surroundings = surroundings;
    this.nodes = graph.nodes;
    this.hasFewScalars =
      graph.nodes.filter(
        (node) => node.size === 1 && node.kind === "map" && /^(exp|log)/.test(node.op),
      ).length <= 12;
    this.input = this.vector(surroundings ? 0 : graph.inputSize);
  }

  address(id: NodeId): number {
    const node = this.nodes[id];
    if (node.kind === "part") return this.address(node.inputs[0]) + 8 * node.offset;
    if (node.kind === "input") {
      if (!this.surroundings) return this.input.byteOffset + 8 * node.offset;
      const shared = this.surroundings.shared.get(node.offset);
      if (shared !== undefined) return shared;
    }
    return this.place(id, 8 * node.size, (address) => {
      if (node.kind !== "constant") return;
      const { values } = node;
      const out = new Float64Array(this.memory.buffer, address, values.length + 1);
      out.set(values);
      out[values.length] = values[values.length - 1];
    });
  }

  /** That of a loop's body. */
  bodyOf(id: NodeId): Heap {
    const loop = this.nodes[id] as NodeOf<"loop">;
    const starts = slotStarts(loop);
    const shared = loop.inputs.flatMap((input, j): [number, number][] =>
      j >= loop.carried && this.nodes[input].size === loop.widths[j]
        ? [[starts[j], this.address(input)]]
        : [],
    );
    const heap =
      this.bodies.get(id) ?? new Heap(loop.body, { outer: this, shared: new Map(shared) });
    this.bodies.set(id, heap);
    return heap;
  }

  view(id: NodeId): Float64Array {
    return new Float64Array(this.memory.buffer, this.address(id), this.nodes[id].size);
  }

  /** The address of a gather from a constant, which is done here once, so that loops read it in order. */
  gathered(id: NodeId): number | undefined {
    const node = this.nodes[id];
    const source = this.nodes[node.inputs[0]];
    if (node.kind !== "gather" || source.kind !== "constant") return undefined;
    return this.place(`gathered ${id}`, 8 * node.size, (address) => {
      const out = new Float64Array(this.memory.buffer, address, node.size + 1);
      for (let i = 0; i <= node.size; i++)
        out[i] = source.values[node.index[Math.min(i, node.size - 1)]];
    });
  }

  /** The address of some room for a node's own use, no larger than its value. */
  scratch(id: NodeId): number {
    return this.place(`scratch ${id}`, 8 * this.nodes[id].size, () => {});
  }

  /** The address of a table of indices, each turned into a distance in bytes. */
  table(index: Int32Array): number {
    return this.place(index, 4 * index.length, (address) => {
      const out = new Int32Array(this.memory.buffer, address, index.length);
      for (let i = 0; i < index.length; i++) out[i] = 8 * index[i];
    });
  }

  /** The address of two copies of a number, or of a pattern of 64 bits. */
  literal(value: number | bigint): number {
    if (this.surroundings) return this.surroundings.outer.literal(value);
    return this.place(`${typeof value} ${Object.is(value, -0) ? "-0" : value}`, 8, (address) => {
      if (typeof value === "number") new Float64Array(this.memory.buffer, address, 2).fill(value);
      else new BigUint64Array(this.memory.buffer, address, 2).fill(value);
    });
  }

  private place(
    key: NodeId | Int32Array | string,
    bytes: number,
    fill: (address: number) => void,
  ): number {
    let address = this.addresses.get(key);
    if (address === undefined) {
      address = this.vector(Math.ceil(bytes / 8)).byteOffset;
      this.addresses.set(key, address);
      fill(address);
    }
    return address;
  }
}
