// Finds where a log density's work on its spike-and-slab coordinates can be done for the non-zero ones alone.
//
// There are two such places. A linear predictor is a sum of columns, one for each coordinate. And a prior is a sum
// of the same function of each coordinate, which is its value with all at 0 plus a change for each that is not.

import { ancestry, type Graph, GraphBuilder, type NodeId, operationCount } from "@carom/autodiff";
import { Affine } from "./affine.ts";

/** Numbers that go with each coordinate, `width` of them. A coordinate that has none, and an empty slot, have `blank` in each place. */
export interface Table {
  width: number;
  blank: number;
  rows: Map<number, Float64Array>;
}

/** The node is its constant part plus each coordinate times its row. */
export interface ProductCut {
  kind: "product";
  constant: Float64Array;
  columns: Table;
}

/** The node sums element-wise work on some leaves, whose i-th elements are all constant + weight × one coordinate. */
export interface SumCut {
  kind: "sum";
  /** 1 for each coordinate that has an element. */
  members: Table;
  leaves: Map<NodeId, { constant: Float64Array; constants: Table; weights?: Table }>;
  /** The work's other operands, which are the same for every element. */
  shared: NodeId[];
}

export interface Cuts {
  /** Its one output is the log density. */
  graph: Graph;
  cuts: Map<NodeId, ProductCut | SumCut>;
  /** The coordinates that some table has a row for. */
  tabled: Set<number>;
}

/** An expansion may have this many terms, and its table this many entries, for each operation that it replaces. */
const MOST_GROWTH = 4;

/** Σ of a scatter becomes the Σ of its parts, and X (s b) becomes s (X b), so that each cut stands clear. */
function exposed(source: Graph): Graph {
  const builder = new GraphBuilder();
  const sum = (id: NodeId): NodeId => {
    const { kind, inputs } = builder.node(id);
    return kind === "scatter" ? builder.addAll(inputs.map(sum)) : builder.sum(id);
  };
  const made: NodeId[] = [];
  for (const node of source.nodes) {
    const inputs = node.inputs.map((id) => made[id]);
    const scaled = inputs.findIndex((id) => {
      const operand = builder.node(id);
      const isProduct = operand.kind === "map" && operand.op === "mul" && operand.size > 1;
      return isProduct && operand.inputs.some((each) => builder.size(each) === 1);
    });
    if (node.kind === "reduce" && node.op === "add" && node.size === 1) {
      made.push(sum(inputs[0]));
    } else if (node.kind === "matmul" && scaled >= 0) {
      const [scale, vector] = builder
        .node(inputs[scaled])
        .inputs.toSorted((a, b) => builder.size(a) - builder.size(b));
      made.push(builder.map("mul", scale, builder.copy(node, inputs.with(scaled, vector))));
    } else {
      made.push(builder.copy(node, inputs));
    }
  }
  return builder.finish(source.inputSize, [made[source.outputs[0]]]);
}

/** For each node, whether it depends on one of these coordinates. */
export function dependsOn({ nodes }: Graph, coordinates: Int32Array): boolean[] {
  const depends: boolean[] = [];
  for (const node of nodes) {
    depends.push(
      node.kind === "input"
        ? coordinates.some((i) => i >= node.offset && i < node.offset + node.size)
        : node.inputs.some((input) => depends[input]),
    );
  }
  return depends;
}

class Finder {
  private readonly graph: Graph;
  private readonly affine: Affine;
  private readonly isSpiked: boolean[];

  constructor(graph: Graph, spikes: Int32Array) {
    this.graph = graph;
    this.affine = new Affine(graph.nodes);
    this.isSpiked = dependsOn(graph, spikes);
  }

  cutAt(id: NodeId): ProductCut | SumCut | undefined {
    const node = this.graph.nodes[id];
    if (!this.isSpiked[id] || node.kind === "input") return undefined;
    if (this.affine.has(id)) return this.isContraction(id) ? this.product(id) : undefined;
    const isSum = node.kind === "reduce" && node.op === "add" && node.size === 1;
    return isSum ? this.sum(node.inputs[0]) : undefined;
  }

  /** Elsewhere the cut is better made further in, where it takes in fewer of the other coordinates. */
  private isContraction(id: NodeId): boolean {
    const { nodes } = this.graph;
    const { kind, size, inputs } = nodes[id];
    const spiked = inputs.filter((input) => this.isSpiked[input]);
    return kind === "matmul" || spiked.length > 1 || size < nodes[spiked[0]].size;
  }

  private allowance(id: NodeId): number {
    const { nodes } = this.graph;
    return MOST_GROWTH * operationCount({ nodes: [...ancestry(nodes, [id])].map((k) => nodes[k]) });
  }

  private product(id: NodeId): ProductCut | undefined {
    const { size: width } = this.graph.nodes[id];
    const most = this.allowance(id);
    const constant = new Float64Array(width);
    const rows = new Map<number, Float64Array>();
    let isTooLarge = false;
    const isDone = this.affine.expand(id, most, (element, coordinate, weight) => {
      let row = coordinate < 0 ? constant : rows.get(coordinate);
      isTooLarge ||= !row && rows.size * width > most;
      if (isTooLarge) return;
      if (!row) {
        row = new Float64Array(width);
        rows.set(coordinate, row);
      }
      row[element] += weight;
    });
    return isDone && !isTooLarge
      ? { kind: "product", constant, columns: { width, blank: 0, rows } }
      : undefined;
  }

  private sum(top: NodeId): SumCut | undefined {
    const { nodes } = this.graph;
    const { size } = nodes[top];
    const owners = new Int32Array(size).fill(-1);
    const forms = new Map<NodeId, { constant: Float64Array; weights: Float64Array }>();
    const reached = new Set([top]);
    const shared: NodeId[] = [];
    for (const id of reached) {
      const node = nodes[id];
      if (node.size === 1 || node.kind === "broadcast") {
        shared.push(id);
        continue;
      }
      if (!this.affine.has(id)) {
        if (node.kind !== "map") return undefined;
        for (const input of node.inputs) reached.add(input);
        continue;
      }
      const [constant, weights] = [new Float64Array(size), new Float64Array(size)];
      let isAligned = true;
      // Each element has its own coordinate and a few constants.
      const isDone = this.affine.expand(id, 8 * size, (element, coordinate, weight) => {
        if (coordinate >= 0 && owners[element] < 0) owners[element] = coordinate;
        isAligned &&= coordinate < 0 || coordinate === owners[element];
        (coordinate < 0 ? constant : weights)[element] += weight;
      });
      if (!isDone || !isAligned) return undefined;
      forms.set(id, { constant, weights });
    }
    if (owners.includes(-1) || new Set(owners).size < size) return undefined;

    const table = (values: Float64Array, blank = 0): Table => ({
      width: 1,
      blank,
      rows: new Map(Array.from(owners, (owner, k) => [owner, values.subarray(k, k + 1)])),
    });
    const leaves: SumCut["leaves"] = new Map();
    for (const [id, { constant, weights }] of forms) {
      const moves = weights.some((weight) => weight !== 0);
      // An empty slot's term is left out, but its gradient would be NaN if, say, its scale were 0.
      leaves.set(id, {
        constant,
        constants: table(constant, constant[0]),
        ...(moves && { weights: table(weights) }),
      });
    }
    return { kind: "sum", members: table(new Float64Array(size).fill(1)), leaves, shared };
  }
}

/** The first output of `source` is a log density. */
export function findCuts(source: Graph, spikes: Int32Array): Cuts {
  const graph = exposed(source);
  const finder = new Finder(graph, spikes);
  const cuts: Cuts["cuts"] = new Map();
  const tabled = new Set<number>();
  const reached = new Set(graph.outputs);
  for (const id of reached) {
    const cut = finder.cutAt(id);
    if (cut) cuts.set(id, cut);
    if (cut?.kind !== "product")
      for (const input of cut?.shared ?? graph.nodes[id].inputs) reached.add(input);
    const table = cut?.kind === "sum" ? cut.members : cut?.columns;
    for (const coordinate of table?.rows.keys() ?? []) tabled.add(coordinate);
  }
  return { graph, cuts, tabled };
}
