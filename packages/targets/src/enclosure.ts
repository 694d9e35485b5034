// A spec's enclosure, made runnable in any preconditioner's coordinates.

import {
  compile,
  type EnclosureGraphs,
  encloseGradient,
  loosestOperation,
  operationCount,
  type Program,
  prune,
} from "@carom/autodiff";
import { addScaled, copy, type Enclosure } from "@carom/core";
import type { Scale } from "./scale.ts";
import type { TargetSpec } from "./spec.ts";

/** What any evaluation costs besides its graph, in arithmetic operations. */
const OVERHEAD = 500;

/** One serves every dense preconditioner, whose matrix it applies itself, and another all the rest. */
export class Encloser {
  private readonly spec: TargetSpec;
  private readonly framed: boolean;
  private readonly graphs: EnclosureGraphs;
  private readonly cost: number;
  private readonly weights = new WeakMap<Scale["factors"], Float64Array>();
  private program?: Program;
  /** The enclosure whose frame and weights are in the program's input. */
  private loaded?: Enclosure;

  constructor(spec: TargetSpec, framed: boolean) {
    const { graph } = spec;
    this.spec = spec;
    this.framed = framed;
    this.graphs = encloseGradient(graph, spec, framed);
    const own =
      operationCount(prune(graph, graph.outputs.slice(0, 2))) +
      (framed ? 2 * graph.inputSize ** 2 : 0);
    this.cost = Math.max(1, (operationCount(this.graphs.enclosure) + OVERHEAD) / (own + OVERHEAD));
  }

  /** In the coordinates z of x = origin + L z. */
  within(origin: Float64Array, scale: Scale): Enclosure {
    const d = origin.length;
    let parts: Float64Array[] = [];
    const enclosure: Enclosure = {
      cost: this.cost,
      loosest: loosestOperation(this.spec.graph, this.spec.hasSteps),
      enclose: (centre, move, gradient, change) => {
        if (this.loaded !== enclosure) {
          const { input } = this.load(origin, scale);
          parts = [input.subarray(0, d), input.subarray(d, 2 * d)];
          this.loaded = enclosure;
        }
        const program = this.program as Program;
        copy(centre, parts[0]);
        copy(move, parts[1]);
        if (!this.framed) {
          scale.apply(parts[0]);
          scale.apply(parts[1]);
          addScaled(parts[0], 1, origin, parts[0]);
        }
        program.run();
        copy(program.outputs[0], gradient);
        copy(program.outputs[1], change);
        if (!this.framed) {
          scale.applyTransposed(gradient);
          scale.applyTransposed(change);
        }
        return program.outputs[2][0];
      },
    };
    return enclosure;
  }

  private load(origin: Float64Array, scale: Scale): Program {
    this.program ??= compile(this.graphs.enclosure);
    const { input } = this.program;
    const weights = this.weights.get(scale.factors) ?? this.weigh(scale);
    this.weights.set(scale.factors, weights);
    input.set(weights, input.length - weights.length);
    if (this.framed) {
      input.set(origin, 2 * origin.length);
      input.set(scale.factors[0].entries, 3 * origin.length);
    }
    return this.program;
  }

  private weigh(scale: Scale): Float64Array {
    const { weighing } = this.graphs;
    const squares = new Float64Array(
      weighing.outputs.reduce((sum, id) => sum + weighing.nodes[id].size, 0),
    );
    const { input, outputs, run } = compile(weighing);
    for (let j = 0; j < scale.dimension; j++) {
      input.fill(0)[j] = 1;
      scale.apply(input);
      run();
      let at = 0;
      for (const values of outputs)
        for (let i = 0; i < values.length; i++) squares[at++] += values[i] ** 2;
    }
    return squares.map(Math.sqrt);
  }
}
