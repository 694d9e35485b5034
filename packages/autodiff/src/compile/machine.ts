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
  /** Coordinates for the first so many inputs. There is room for one. */
  frame(dimension: number): Frame;
}

/** The matrix L, either whole or as a diagonal plus Σ leftᵣ rightᵣᵀ. */
export interface Axes {
  centre: Float64Array;
  /** All of L's, row by row, or only those on its diagonal. */
  entries: Float64Array;
  /** Up to `MOST_RANK` vectors each, one after another. */
  left?: Float64Array;
  right?: Float64Array;
}

export const MOST_RANK = 64;

/** Coordinates z for a machine's input, which is then centre + L z. */
export interface Frame {
  /** z. */
  readonly position: Float64Array;
  hold(axes: Axes): void;
  /** Sets the machine's input. */
  locate(): void;
  /** For a program that gives a log density and its gradient: the same in these coordinates. */
  pullBack(program: Program): FramedGradient;
  /** The program's outputs are a log density, unless that is to be given, a log Jacobian, and the rest. */
  tabulate(program: Program, isGiven: boolean): Tabulator;
}

/**
 * Runs a program at each of many z. It reads or writes the log density of each, and writes a row for
 * each: the log density less the log Jacobian, and then the other outputs.
 */
export type Tabulator = (
  positions: Float64Array,
  logDensities: Float64Array,
  rows: Float64Array,
) => void;

export interface FramedGradient extends Omit<NativeGradient, keyof SharedMemory> {
  /** The same, if it is in WebAssembly. */
  readonly native?: NativeGradient;
}
