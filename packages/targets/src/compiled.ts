// A spec made runnable. Each of its programs is compiled when it is first needed.

import {
  type Frame,
  type FramedGradient,
  type Graph,
  interpret,
  type Machine,
  machineFor,
  operationCount,
  type Program,
  prune,
  type Tabulator,
} from "@carom/autodiff";
import { type EllipticalForm, type Enclosure, type Lines, placeOf, type Target } from "@carom/core";
import { Encloser } from "./enclosure.ts";
import { Liner } from "./lines.ts";
import { Scale } from "./scale.ts";
import { elementNames, type TargetSpec } from "./spec.ts";

function runAt(program: Program, position: Float64Array): readonly Float64Array[] {
  if (position !== program.input) program.input.set(position);
  program.run();
  return program.outputs;
}

/** Coordinates z, with x = centre + L z. */
export interface Axes {
  centre: Float64Array;
  /** All of L's, row by row, or only those on its diagonal. */
  entries: Float64Array;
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
  /** The name of each number that `reportIn` gives, after the log density. */
  readonly names: string[];
  /** Roughly how many arithmetic operations a gradient takes. */
  readonly operations: number;

  private readonly spec: TargetSpec;
  private madeMachine?: Machine;
  private frame?: Frame;
  private liner?: Liner | false;
  private held?: Axes;
  private framedGradient?: FramedGradient;
  private densityProgram?: Program;
  private gradientProgram?: Program;
  private readonly enclosers: Encloser[] = [];
  private readonly tabulators: Tabulator[] = [];

  constructor(spec: TargetSpec) {
    this.spec = spec;
    this.dimension = spec.graph.inputSize;
    this.elliptical = spec.elliptical;
    this.names = spec.variables.flatMap(elementNames);
    this.operations = operationCount(this.part(0, 2));
  }

  private get machine(): Machine {
    this.madeMachine ??= machineFor(this.part(0, 2 + this.spec.variables.length));
    return this.madeMachine;
  }

  /** Makes now the code that every run needs. */
  compile(): void {
    const origin = new Float64Array(this.dimension);
    this.densityProgram ??= this.machine.program([0]);
    const axes = { centre: origin, entries: origin };
    this.gradientIn(axes);
    this.tabulators[1] ??= this.tabulator(this.frameWith(axes), true);
  }

  logDensity(position: Float64Array): number {
    this.densityProgram ??= this.machine.program([0]);
    return runAt(this.densityProgram, position)[0][0];
  }

  gradient(position: Float64Array, out: Float64Array): number {
    this.gradientProgram ??= this.machine.program([0, 1]);
    const outputs = runAt(this.gradientProgram, position);
    out.set(outputs[1]);
    return outputs[0][0];
  }

  /** In the coordinates z of x = origin + L z. */
  enclosure(
    origin: Float64Array = new Float64Array(this.dimension),
    scale = new Scale(this.dimension),
  ): Enclosure {
    const framed = scale.factors.length === 1 && scale.factors[0].kind === "dense";
    this.enclosers[+framed] ??= new Encloser(this.spec, framed);
    return this.enclosers[+framed].within(origin, scale);
  }

  /** Likewise. */
  linesIn(origin: Float64Array, scale: Scale): Lines | undefined {
    this.liner ??= Liner.of(this.part(0, 2)) ?? false;
    return this.liner ? this.liner.within(origin, scale) : undefined;
  }

  /** centre + L z, in an array that the next evaluation at another point overwrites. */
  locateIn(axes: Axes, z: Float64Array): Float64Array {
    const frame = this.frameWith(axes);
    frame.position.set(z);
    frame.locate();
    return this.machine.input;
  }

  /** The gradient in these coordinates, until others are asked about. */
  gradientIn(axes: Axes): FramedGradient {
    const frame = this.frameWith(axes);
    this.gradientProgram ??= this.machine.program([0, 1]);
    this.framedGradient ??= frame.pullBack(this.gradientProgram);
    return this.framedGradient;
  }

  /** A row has the log density, the parameters on their own scales, and the derived quantities. */
  reportIn(axes: Axes, ...table: Parameters<Tabulator>): number {
    const frame = this.frameWith(axes);
    const isGiven = table[2] !== undefined;
    this.tabulators[+isGiven] ??= this.tabulator(frame, isGiven);
    return this.tabulators[+isGiven](...table);
  }

  private frameWith(axes: Axes): Frame {
    this.frame ??= this.machine.frame();
    if (axes !== this.held) this.frame.hold(axes.centre, axes.entries);
    this.held = axes;
    return this.frame;
  }

  private tabulator(frame: Frame, isGiven: boolean): Tabulator {
    const places = this.spec.variables.map((_, k) => 2 + k);
    return frame.tabulate(this.machine.program(isGiven ? places : [0, ...places]), isGiven);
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
