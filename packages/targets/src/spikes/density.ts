// A log density with spike-and-slab coordinates, made runnable with work that goes with those that are not 0.

import { type Graph, machineFor, operationCount, type Program, prune } from "@carom/autodiff";
import type { Moving } from "@carom/core";
import type { TargetSpec } from "../spec.ts";
import { type Cuts, findCuts } from "./cuts.ts";
import { type SlotGraph, slotGraph } from "./slots.ts";

/** Each program has twice the slots of the one before it. */
const FEWEST_SLOTS = 8;
const EMPTY = -1;

/** One compiled graph. Its results depend only on the point and the order of the moving coordinates. */
class Runner {
  /** Of a gradient. */
  readonly operations: number;
  private readonly density: Program;
  private readonly both: Program;
  private readonly tables: SlotGraph["tables"];
  private readonly dimension: number;
  /** The coordinate whose rows each slot holds. */
  private readonly held: Int32Array;
  /** The coordinates that the input last had. */
  private readonly written: Int32Array;
  private count = 0;
  /** For each coordinate, the output that has its gradient outside the slots, if any has, and its place there. */
  private readonly outputs: Int32Array;
  private readonly places: Int32Array;
  private readonly isTabled: Uint8Array;

  constructor({ graph, tables, spans }: SlotGraph, slots: number, isTabled: Uint8Array) {
    const d = isTabled.length;
    const machine = machineFor(graph);
    this.operations = operationCount({ nodes: graph.nodes.filter(({ kind }) => kind !== "input") });
    this.density = machine.program([0]);
    this.both = machine.program([...graph.outputs.keys()]);
    this.tables = tables;
    this.dimension = d;
    this.isTabled = isTabled;
    this.held = new Int32Array(slots).fill(EMPTY);
    for (let slot = 0; slot < slots; slot++) this.hold(this.density.input, slot, EMPTY);
    [this.written, this.outputs, this.places] = [0, 1, 2].map(() => new Int32Array(d));
    for (const [k, { offset, size }] of spans.entries()) {
      this.outputs.fill(2 + k, offset, offset + size);
      for (let i = 0; i < size; i++) this.places[offset + i] = i;
    }
  }

  evaluate(point: Float64Array, moving: Moving, out?: Float64Array): number {
    const program = out ? this.both : this.density;
    this.fill(program.input, point, moving);
    program.run();
    const { outputs } = program;
    for (let place = 0, slot = 0; out && place < moving.count; place++) {
      const i = moving.order[place];
      const direct = this.outputs[i] > 0 ? outputs[this.outputs[i]][this.places[i]] : 0;
      out[i] = this.isTabled[i] ? direct + outputs[1][slot++] : direct;
    }
    return outputs[0][0];
  }

  private fill(input: Float64Array, point: Float64Array, { order, count }: Moving): void {
    const { written, held, dimension: d } = this;
    for (let place = 0; place < this.count; place++) input[written[place]] = 0;
    this.count = count;
    let slot = 0;
    for (let place = 0; place < count; place++) {
      const i = order[place];
      written[place] = i;
      input[i] = point[i];
      if (!this.isTabled[i]) continue;
      if (held[slot] !== i) this.hold(input, slot, i);
      input[d + slot++] = point[i];
    }
    for (; slot < held.length && held[slot] !== EMPTY; slot++) {
      this.hold(input, slot, EMPTY);
      input[d + slot] = 0;
    }
  }

  private hold(input: Float64Array, slot: number, i: number): void {
    this.held[slot] = i;
    for (let k = 0; k < this.tables.length; k++) {
      const { table, offset } = this.tables[k];
      const at = offset + slot * table.width;
      const row = table.rows.get(i);
      if (table.width === 1) input[at] = row ? row[0] : table.blank;
      else if (row) input.set(row, at);
      else input.fill(table.blank, at, at + table.width);
    }
  }
}

const made = new WeakMap<TargetSpec, SparseDensity>();

/** Its gradient is the graph's own, so a custom or a stopped gradient can't mislead it. */
export class SparseDensity {
  static of(spec: TargetSpec): SparseDensity {
    const density = made.get(spec) ?? new SparseDensity(spec.graph, spec.spikes as Int32Array);
    made.set(spec, density);
    return density;
  }

  private readonly source: Graph;
  private readonly cuts: Cuts;
  private readonly isTabled: Uint8Array;
  /** By their number of slots. That with none is the whole graph. */
  private readonly runners = new Map<number, Runner>();

  constructor(graph: Graph, spikes: Int32Array) {
    this.source = prune(graph, graph.outputs.slice(0, 1));
    this.cuts = findCuts(this.source, spikes);
    this.isTabled = new Uint8Array(graph.inputSize);
    for (const i of this.cuts.tabled) this.isTabled[i] = 1;
  }

  /** The log density where all but the moving coordinates are 0. With `out`, it writes their gradient too. */
  evaluate(point: Float64Array, moving: Moving, out?: Float64Array): number {
    return this.runnerFor(moving).evaluate(point, moving, out);
  }

  /** Roughly how many arithmetic operations that gradient takes. */
  operations(moving: Moving): number {
    return this.runnerFor(moving).operations;
  }

  private runnerFor({ order, count }: Moving): Runner {
    const { graph, cuts, tabled } = this.cuts;
    let [needed, slots] = [0, FEWEST_SLOTS];
    for (let place = 0; place < count; place++) needed += this.isTabled[order[place]];
    while (slots < needed) slots *= 2;
    if (2 * slots > tabled.size) slots = 0;
    let runner = this.runners.get(slots);
    if (!runner) {
      runner =
        slots > 0
          ? new Runner(slotGraph(graph, cuts, slots), slots, this.isTabled)
          : new Runner(slotGraph(this.source, new Map(), 1), 0, new Uint8Array(graph.inputSize));
      this.runners.set(slots, runner);
    }
    return runner;
  }
}
