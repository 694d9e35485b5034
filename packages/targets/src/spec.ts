// A traced density as plain data, which is all that a worker thread is given.

import { foldRows, type Graph, prune } from "@carom/autodiff";
import type { EllipticalForm, Warning } from "@carom/core";
import type { ObservationSpec, Regression } from "./regression.ts";
import type { Scaling } from "./spikes/funnel.ts";

/** For each axis, a label for each place along it, or null. */
export type AxisLabels = (string[] | null)[];

export interface VariableSpec {
  name: string;
  shape: number[];
  labels?: AxisLabels;
  /** How many of the target's coordinates are its own: none, for a derived quantity. */
  coordinates: number;
  /** The elements that have an inclusion probability: those with a spike-and-slab prior, or that are 0 just when one such is. */
  spiked?: number[];
}

/** What a model worked out from the fitted data, such as each grouping's labels, by where it did so. */
export type Remembered = Record<
  string,
  { value: unknown; tensor?: { shape: number[]; dtype: string } }
>;

export interface TargetSpec {
  /** Its outputs are the log density, its gradient, each variable, each term, and the observations' operands. */
  graph: Graph;
  variables: VariableSpec[];
  /** What to call each term of the log density in an error. */
  terms: { label: string; shape: number[] }[];
  observations?: ObservationSpec[];
  /** How many rows they have in all. */
  observed?: number;
  /** Present if the run may subsample. */
  regression?: Regression;
  /** Graphs that turn a random point into one with the user's starting values, for chains in turn. */
  starts?: Graph[];
  /** Whether the density may have a discontinuity, which no gradient shows. */
  hasSteps: boolean;
  /** Whether it may end, while still positive, where an argument leaves its range. */
  hasWalls?: boolean;
  /** The coordinates that have a point mass at 0, in order. */
  spikes?: Int32Array;
  /** In a model that has any, the coordinates whose size goes with a scale parameter. */
  scalings?: Scaling[];
  elliptical?: EllipticalForm;
  /** The centre of the density, where that is known. */
  centre?: Float64Array;
  remembered?: Remembered;
  /** Doubts that arose while tracing. */
  warnings: Warning[];
}

/** The key under which models and targets give their spec. Every copy of Carom shares it. */
export const SPEC = Symbol.for("carom.spec");

/** Starting values, by the names of parameters. */
export type Init = Readonly<Record<string, unknown>>;

export interface Traceable {
  readonly kind: "model" | "target";
  [SPEC](data?: unknown, inits?: readonly Init[]): TargetSpec;
}

export function isTraceable(value: unknown): value is Traceable {
  return typeof value === "object" && value !== null && SPEC in value;
}

/** The names of a variable's elements in row-major order, as TypeScript would index them. */
export function elementNames({ name, shape }: { name: string; shape: number[] }): string[] {
  return shape.reduce(
    (names, length) => names.flatMap((stem) => Array.from({ length }, (_, i) => `${stem}[${i}]`)),
    [name],
  );
}

/** The same names, with each label as a JSON string in place of its index. */
export function elementLabels({
  name,
  shape,
  labels,
}: Omit<VariableSpec, "coordinates">): string[] {
  return shape.reduce(
    (stems, length, axis) => {
      const keys = Array.from({ length }, (_, i) => JSON.stringify(labels?.[axis]?.[i] ?? i));
      return stems.flatMap((stem) => keys.map((key) => `${stem}[${key}]`));
    },
    [name],
  );
}

/**
 * The spec without its terms, which serve only to explain errors. A regression's rows can then be
 * folded away before the spec is copied to each thread.
 */
export function leanSpec(spec: TargetSpec): TargetSpec {
  const { graph, variables } = spec;
  return {
    ...spec,
    terms: [],
    observations: [],
    graph: foldRows(prune(graph, graph.outputs.slice(0, 2 + variables.length))),
  };
}
