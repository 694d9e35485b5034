// A spec made runnable. Each of its programs is compiled when it is first needed.

import {
  compile,
  foldRows,
  type Graph,
  interpret,
  operationCount,
  type Program,
  prune,
} from "@carom/autodiff";
import { copy, type EllipticalForm, placeOf, type Target } from "@carom/core";
import { elementNames, type TargetSpec } from "./spec.ts";

function runAt(program: Program, position: Float64Array): readonly Float64Array[] {
  copy(position, program.input);
  program.run();
  return program.outputs;
}

const made = new WeakMap<TargetSpec, CompiledTarget>();

export class CompiledTarget implements Target {
  /** The one target of this spec, so that its code is compiled, and optimised, only once. */
  static of(spec: TargetSpec): CompiledTarget {
    const target = made.get(spec) ?? new CompiledTarget(spec);
    made.set(spec, target);
    return target;
  }

  readonly dimension: number;
  readonly elliptical?: EllipticalForm;
  /** The name of each number that `report` gives. */
  readonly names: string[];
  /** Roughly how many arithmetic operations a gradient takes. */
  readonly operations: number;

  private readonly spec: TargetSpec;
  /** The log density and its gradient. */
  private readonly density: Graph;
  private densityProgram?: Program;
  private gradientProgram?: Program;
  private reportProgram?: Program;

  constructor(spec: TargetSpec) {
    this.spec = spec;
    this.dimension = spec.graph.inputSize;
    this.elliptical = spec.elliptical;
    this.names = spec.variables.flatMap(elementNames);
    this.density = foldRows(this.part(0, 2));
    this.operations = operationCount(this.density);
  }

  logDensity(position: Float64Array): number {
    this.densityProgram ??= compile(prune(this.density, this.density.outputs.slice(0, 1)));
    return runAt(this.densityProgram, position)[0][0];
  }

  gradient(position: Float64Array, out: Float64Array): number {
    this.gradientProgram ??= compile(this.density);
    const outputs = runAt(this.gradientProgram, position);
    copy(outputs[1], out);
    return outputs[0][0];
  }

  /** Writes the parameters, on their own scales, and the derived quantities to `out`. */
  report(position: Float64Array, out: Float64Array): void {
    this.reportProgram ??= compile(this.part(2, 2 + this.spec.variables.length));
    let at = 0;
    for (const values of runAt(this.reportProgram, position)) {
      for (let i = 0; i < values.length; i++) out[at++] = values[i];
    }
  }

  /** The first element of a term of the log density that is not finite here, in words. */
  faultyTerm(position: Float64Array): string | undefined {
    const values = interpret(this.part(2 + this.spec.variables.length), position);
    for (const [k, { label, shape }] of this.spec.terms.entries()) {
      const at = values[k].findIndex((value) => !Number.isFinite(value));
      if (at >= 0) return `${label} is ${values[k][at]}${placeOf(at, shape)}`;
    }
    return undefined;
  }

  /** What moves a random point to the user's starting values for a chain, if they gave any. */
  starter(chain: number): ((point: Float64Array) => Float64Array) | undefined {
    const { starts = [] } = this.spec;
    const graph = starts[(chain - 1) % starts.length];
    return graph && ((point) => interpret(graph, point)[0].slice());
  }

  /** For each coordinate, the parameter or the element of one that it stands for. */
  coordinateNames(): string[] {
    return this.spec.variables.flatMap((variable) => {
      const names = elementNames(variable);
      const { name, coordinates } = variable;
      return names.length === coordinates ? names : new Array<string>(coordinates).fill(name);
    });
  }

  private part(from: number, to?: number): Graph {
    const { graph } = this.spec;
    return prune(graph, graph.outputs.slice(from, to));
  }
}
