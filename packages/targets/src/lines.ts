// A graph's restriction to lines, made runnable in any preconditioner's coordinates.

import {
  type Graph,
  type LineGraph,
  machineFor,
  operationCount,
  type Program,
  restrictToLine,
} from "@carom/autodiff";
import { addScaled, copy, type Lines } from "@carom/core";
import type { Scale } from "./scale.ts";

/** Lines pay once they spare this share of a gradient's operations, which are more than a call's own. */
const WORTHWHILE = { share: 0.7, operations: 10_000 };
/** They hold a second copy of the data, which is too much beyond this many operations. */
const MOST_OPERATIONS = 3e7;

function isSame(a: Float64Array, b: Float64Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export class Liner {
  /** The outputs of `graph` are a log density and its gradient. */
  static of(graph: Graph): Liner | undefined {
    const operations = operationCount(graph);
    if (operations > MOST_OPERATIONS || operations < WORTHWHILE.operations) return undefined;
    const least = WORTHWHILE.share * operations;
    const products = graph.nodes.filter(({ kind }) => kind === "matmul");
    const line = operationCount({ ...graph, nodes: products }) > least && restrictToLine(graph);
    return line && line.spared > least ? new Liner(line) : undefined;
  }

  private readonly aim: Program;
  private readonly along: Program;
  private readonly complete: Program;
  /** Those whose latest line is in the programs' memory. */
  private aimed?: Lines;

  private constructor({ graph, fixed, shared }: LineGraph) {
    const machine = machineFor(graph);
    this.aim = machine.program(fixed);
    this.along = machine.program([0, 1, ...shared], fixed);
    this.complete = machine.program([2], [...fixed, ...shared]);
  }

  /** In the coordinates z of x = centre + L z. */
  within(centre: Float64Array, scale: Scale): Lines {
    const { aim, along, complete } = this;
    const d = centre.length;
    const [x, v] = [aim.input.subarray(0, d), aim.input.subarray(d, 2 * d)];
    const latest = { origin: new Float64Array(d), velocity: new Float64Array(d) };
    const lines: Lines = {
      at: (origin, velocity, time) => {
        if (
          this.aimed !== lines ||
          !isSame(origin, latest.origin) ||
          !isSame(velocity, latest.velocity)
        ) {
          this.aimed = lines;
          for (const out of [latest.origin, x]) copy(origin, out);
          for (const out of [latest.velocity, v]) copy(velocity, out);
          scale.apply(x);
          scale.apply(v);
          addScaled(centre, 1, x, x);
          aim.run();
        }
        along.input[2 * d] = time;
        along.run();
        return along.outputs[0][0];
      },
      slope: () => along.outputs[1][0],
      gradient(out) {
        complete.run();
        copy(complete.outputs[0], out);
        scale.applyTransposed(out);
      },
    };
    return lines;
  }
}
