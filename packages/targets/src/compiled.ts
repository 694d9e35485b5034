// A spec made runnable. Each of its programs is compiled when it is first needed.

import {
  type Axes,
  type Frame,
  type FramedGradient,
  type Graph,
  hasLoop,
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
import { OUTPUT, type Reparameterisation, runnableGraph } from "./reparameterised.ts";
import { Scale } from "./scale.ts";
import { elementNames, type TargetSpec } from "./spec.ts";

const made = new WeakMap<TargetSpec, CompiledTarget>();

export class CompiledTarget implements Target {
  /** The one target of this spec, so that its code is compiled, and optimised, only once. */
  static of(spec: TargetSpec): CompiledTarget {
    const target = made.get(spec) ?? new CompiledTarget(spec);
    made.set(spec, target);
    return target;
  }

  readonly spec: TargetSpec;
  readonly dimension: number;
  readonly elliptical?: EllipticalForm;
  /** The name of each number that `reportIn` gives, after the log density. */
  readonly names: string[];
  /** Roughly how many arithmetic operations a gradient takes. */
  readonly operations: number;
  /** Whether the density goes through `scan` or `ode`. */
  readonly hasLoop: boolean;

  private heldMap?: Reparameterisation;
  private readonly graph: Graph;
  private made?: { machine: Machine; input: Float64Array };
  private frame?: Frame;
  private liner?: Liner | false;
  private held?: Axes;
  private framedGradient?: FramedGradient;
  private readonly programs: Program[] = [];
  private readonly enclosers: Encloser[] = [];
  private readonly tabulators: Tabulator[] = [];

  /** With a map, it is the density of the map's coordinates. */
  constructor(spec: TargetSpec, map?: Reparameterisation) {
    this.spec = spec;
    this.dimension = spec.graph.inputSize;
    this.elliptical = map ? undefined : spec.elliptical;
    this.names = spec.variables.flatMap(elementNames);
    this.heldMap = map;
    this.hasLoop = hasLoop(spec.graph) && hasLoop(this.part(0, 1));
    this.graph = runnableGraph(this.part(0, 2 + spec.variables.length), map?.graph);
    this.operations = operationCount(prune(this.graph, this.graph.outputs.slice(0, 2)));
  }

  get map(): Reparameterisation | undefined {
    return this.heldMap;
  }

  /** The same density under a map. One with the same graph as its own only changes its settings. */
  under(map?: Reparameterisation): CompiledTarget {
    if (!map) return this.heldMap ? CompiledTarget.of(this.spec) : this;
    if (map.graph !== this.heldMap?.graph) return new CompiledTarget(this.spec, map);
    this.heldMap = map;
    this.made?.machine.input.set(map.settings, this.dimension);
    return this;
  }

  /** Makes now the code that every run needs: all of it, or only that for the density and its gradient. */
  compile(draws = true): void {
    const origin = new Float64Array(this.dimension);
    const extras = this.map ? [OUTPUT.point, OUTPUT.inverse] : [];
    for (const place of [OUTPUT.logDensity, OUTPUT.gradient, ...extras]) this.program(place);
    if (!draws) return;
    const axes = { centre: origin, entries: origin };
    this.gradientIn(axes);
    this.tabulators[1] ??= this.tabulator(this.frameWith(axes), true);
  }

  logDensity(position: Float64Array): number {
    return this.run(OUTPUT.logDensity, position)[0][0];
  }

  gradient(position: Float64Array, out: Float64Array): number {
    const outputs = this.run(OUTPUT.gradient, position);
    out.set(outputs[1]);
    return outputs[0][0];
  }

  /** These two go between its own coordinates and the model's unconstrained ones, and give new arrays. */
  toModel(position: Float64Array): Float64Array {
    return (this.map ? this.run(OUTPUT.point, position)[0] : position).slice();
  }

  fromModel(point: Float64Array): Float64Array {
    return (this.map ? this.run(OUTPUT.inverse, point)[0] : point).slice();
  }

  /** In the coordinates z of x = origin + L z. There is none under a map, or for a density with a loop. */
  enclosure(
    origin: Float64Array = new Float64Array(this.dimension),
    scale = new Scale(this.dimension),
  ): Enclosure | undefined {
    if (this.map || this.hasLoop) return undefined;
    const framed = scale.factors.length === 1 && scale.factors[0].kind === "dense";
    this.enclosers[+framed] ??= new Encloser(this.spec, framed);
    return this.enclosers[+framed].within(origin, scale);
  }

  /** Likewise. */
  linesIn(origin: Float64Array, scale: Scale): Lines | undefined {
    this.liner ??= (!this.map && Liner.of(this.part(0, 2))) || false;
    return this.liner ? this.liner.within(origin, scale) : undefined;
  }

  /** centre + L z, in an array that the next evaluation at another point overwrites. */
  locateIn(axes: Axes, z: Float64Array): Float64Array {
    const frame = this.frameWith(axes);
    frame.position.set(z);
    frame.locate();
    return this.compiled.input;
  }

  /** The gradient in these coordinates, until others are asked about. */
  gradientIn(axes: Axes): FramedGradient {
    const frame = this.frameWith(axes);
    this.framedGradient ??= frame.pullBack(this.program(OUTPUT.gradient));
    return this.framedGradient;
  }

  /** A row has the model's log density, the parameters on their own scales, and the derived quantities. */
  reportIn(axes: Axes, isGiven: boolean, ...table: Parameters<Tabulator>): void {
    const frame = this.frameWith(axes);
    this.tabulators[+isGiven] ??= this.tabulator(frame, isGiven);
    this.tabulators[+isGiven](...table);
  }

  private get compiled(): { machine: Machine; input: Float64Array } {
    if (this.made) return this.made;
    const machine = machineFor(this.graph);
    machine.input.set(this.map?.settings ?? [], this.dimension);
    this.made = { machine, input: machine.input.subarray(0, this.dimension) };
    return this.made;
  }

  /** The gradient comes with the log density. */
  private program(place: number): Program {
    this.programs[place] ??= this.compiled.machine.program(
      place === OUTPUT.gradient ? [0, 1] : [place],
    );
    return this.programs[place];
  }

  private run(place: number, position: Float64Array): readonly Float64Array[] {
    const program = this.program(place);
    if (position !== this.made?.input) program.input.set(position);
    program.run();
    return program.outputs;
  }

  private frameWith(axes: Axes): Frame {
    this.frame ??= this.compiled.machine.frame(this.dimension);
    if (axes !== this.held) this.frame.hold(axes);
    this.held = axes;
    return this.frame;
  }

  private tabulator(frame: Frame, isGiven: boolean): Tabulator {
    const places = [OUTPUT.logJacobian, ...this.spec.variables.map((_, k) => OUTPUT.variables + k)];
    return frame.tabulate(
      this.compiled.machine.program(isGiven ? places : [0, ...places]),
      isGiven,
    );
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
