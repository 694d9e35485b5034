// A log density's graph with its cuts made, for at most so many non-zero coordinates. Each takes a slot, whose value
// and rows of data are inputs.

import { type Graph, GraphBuilder, type NodeId, pullBack } from "@carom/autodiff";
import type { Cuts, ProductCut, SumCut, Table } from "./cuts.ts";

export interface SlotGraph {
  /**
   * Its input is the coordinates, the slots' values, and then the tables' rows. Its outputs are the log density,
   * its gradient in the slots, and that in each of the `spans`. A coordinate's gradient is the sum of its two.
   */
  graph: Graph;
  tables: { table: Table; offset: number }[];
  /** The runs of coordinates that are still read where they lie. */
  spans: { offset: number; size: number }[];
}

class Rewriter {
  readonly builder = new GraphBuilder();
  readonly tables: SlotGraph["tables"] = [];
  readonly values: NodeId;
  inputSize: number;

  private readonly source: Graph;
  private readonly slots: number;
  private readonly made: NodeId[] = [];

  constructor(source: Graph, slots: number) {
    this.source = source;
    this.slots = slots;
    this.values = this.builder.input(source.inputSize, slots);
    this.inputSize = source.inputSize + slots;
  }

  /** Gives the log density's node. What the cuts leave unused is pruned later. */
  rewrite(cuts: Cuts["cuts"]): NodeId {
    const { builder, made, source } = this;
    for (const [id, node] of source.nodes.entries()) {
      const cut = cuts.get(id);
      const inputs = node.inputs.map((input) => made[input]);
      if (!cut) made.push(builder.copy(node, inputs));
      else made.push(cut.kind === "sum" ? this.sum(node.inputs[0], cut) : this.product(cut));
    }
    return made[source.outputs[0]];
  }

  private rowsOf(table: Table): NodeId {
    const { tables, slots, inputSize: offset } = this;
    tables.push({ table, offset });
    this.inputSize += slots * table.width;
    return this.builder.input(offset, slots * table.width);
  }

  private product({ constant, columns }: ProductCut): NodeId {
    const { builder } = this;
    const layout = { rows: columns.width, depth: this.slots, columns: 1 };
    const product = builder.matmul(this.rowsOf(columns), this.values, 1, {
      ...layout,
      transposeA: true,
      transposeB: false,
    });
    return builder.map("add", builder.constant(constant), product);
  }

  private sum(top: NodeId, { members, leaves, shared }: SumCut): NodeId {
    const { builder, source } = this;
    const work = (leafOf: (id: NodeId) => NodeId): NodeId => {
      const done = new Map(shared.map((id) => [id, builder.unbroadcast(this.made[id])]));
      const visit = (id: NodeId): NodeId => {
        const node = source.nodes[id];
        const isInner = node.kind === "map" && !leaves.has(id);
        if (!done.has(id))
          done.set(id, isInner ? builder.map(node.op, ...node.inputs.map(visit)) : leafOf(id));
        return done.get(id) as NodeId;
      };
      return visit(top);
    };
    const [whole, zeros, moved] = [0, 1, 2].map(() => new Map<NodeId, NodeId>());
    for (const [id, { constant, constants, weights }] of leaves) {
      const all = builder.constant(constant);
      const isLevel = builder.node(all).kind === "broadcast";
      const zero = isLevel ? builder.unbroadcast(all) : this.rowsOf(constants);
      const step = weights && builder.map("mul", this.rowsOf(weights), this.values);
      whole.set(id, all);
      zeros.set(id, zero);
      moved.set(id, step === undefined ? zero : builder.map("add", zero, step));
    }
    const [atZero, before, after] = [whole, zeros, moved].map((each) =>
      work((id) => each.get(id) as NodeId),
    );
    const change = builder.map("sub", after, before);
    return builder.map(
      "add",
      builder.sum(builder.broadcast(atZero, source.nodes[top].size)),
      builder.sum(builder.map("select", this.rowsOf(members), change, builder.scalar(0))),
    );
  }
}

/** With no cuts, it is the whole log density and needs no slots. */
export function slotGraph(source: Graph, cuts: Cuts["cuts"], slots: number): SlotGraph {
  const rewriter = new Rewriter(source, slots);
  const { builder, values, tables } = rewriter;
  const logDensity = rewriter.rewrite(cuts);
  const inputs = builder.nodes.flatMap((node, id) =>
    node.kind === "input" && node.offset < source.inputSize ? [{ id, ...node }] : [],
  );
  const seeds = new Map([[logDensity, builder.scalar(1)]]);
  const adjoints = pullBack(builder, seeds, [values, ...inputs.map(({ id }) => id)]);
  const spans = inputs.filter(({ id }) => adjoints.has(id));
  const outputs = [
    logDensity,
    adjoints.get(values) ?? builder.constant(new Float64Array(slots)),
    ...spans.map(({ id }) => adjoints.get(id) as NodeId),
  ];
  return { graph: builder.finish(rewriter.inputSize, outputs), tables, spans };
}
