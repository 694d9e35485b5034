// What a fast back end makes of a graph. Once made, nothing here allocates when it runs.

import type { NativeGradient, SharedMemory } from "@carom/core";

/** Fill `input`, call `run`, and read `outputs`, which any run on the same machine overwrites. */
export interface Program {
  readonly input: Float64Array;
  readonly outputs: readonly Float64Array[];
  run(): void;
}

/** The memory for one graph, which its programs share. */
export interface Machine {
  readonly input: Float64Array;
  /** The program for the outputs at these places in the graph's list. It takes the `known` ones as an earlier run left them. */
  program(outputs: readonly number[], known?: readonly number[]): Program;
  /** There is room for one. */
  frame(): Frame;
}

/** Coordinates z for a machine's input, which is then centre + L z. */
export interface Frame {
  /** z. */
  readonly position: Float64Array;
  /** `entries` are all of L's, row by row, or only those on its diagonal. */
  hold(centre: Float64Array, entries: Float64Array): void;
  /** Sets the machine's input. */
  locate(): void;
  /** For a program that gives a log density and its gradient: the same in these coordinates. */
  pullBack(program: Program): FramedGradient;
  /** For a program whose first output is a log density, or else for one that is to be given them. */
  tabulate(program: Program, isGiven: boolean): Tabulator;
}

/**
 * Runs a program at each of many z, and writes a row for each: the log density, if that is given, and
 * then the outputs. It returns the sum of the log densities, which shows whether all were finite.
 */
export type Tabulator = (
  positions: Float64Array,
  rows: Float64Array,
  given?: Float64Array,
) => number;

export interface FramedGradient extends Omit<NativeGradient, keyof SharedMemory> {
  /** The same, if it is in WebAssembly. */
  readonly native?: NativeGradient;
}
