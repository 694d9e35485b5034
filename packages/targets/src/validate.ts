// Checks a spec that has come from a file or from another machine.

import { type Graph, validateGraph } from "@carom/autodiff";
import { CaromError } from "@carom/core";
import type { TargetSpec, VariableSpec } from "./spec.ts";
import { arePlaces, areScalings } from "./spikes/validate.ts";

export function isVector(value: unknown, length: number): boolean {
  return value instanceof Float64Array && value.length === length;
}

function labelsFit({ labels, shape }: VariableSpec): boolean {
  const isAxis = (axis: unknown, k: number): boolean =>
    axis === null ||
    (Array.isArray(axis) &&
      axis.length === shape[k] &&
      axis.every((each) => typeof each === "string"));
  return labels === undefined || (Array.isArray(labels) && labels.every(isAxis));
}

function fits(variable: VariableSpec, size: number): boolean {
  const { name, shape, coordinates } = variable ?? {};
  return (
    typeof name === "string" &&
    Array.isArray(shape) &&
    [...shape, coordinates].every((count) => Number.isSafeInteger(count) && count >= 0) &&
    shape.reduce((product, length) => product * length, 1) === size &&
    shape.every((length) => length <= Math.max(size, 1e6)) &&
    coordinates <= size &&
    arePlaces(variable.spiked ?? [], size) &&
    labelsFit(variable)
  );
}

export function validateSpec(spec: TargetSpec): void {
  const { graph, variables, terms, starts = [], elliptical, warnings } = spec ?? {};
  validateGraph(graph);
  const d = graph.inputSize;
  const sizeOf = ({ nodes, outputs }: Graph, k: number): number => nodes[outputs[k]]?.size;
  const sound =
    [variables, terms, starts, warnings].every(Array.isArray) &&
    sizeOf(graph, 0) === 1 &&
    sizeOf(graph, 1) === d &&
    [...variables].every((variable, k) => fits(variable, sizeOf(graph, 2 + k))) &&
    [...starts].every((start) => {
      validateGraph(start);
      return start.inputSize === d && sizeOf(start, 0) === d;
    }) &&
    arePlaces(spec.spikes ?? [], d) &&
    areScalings(spec.scalings ?? [], d) &&
    (elliptical === undefined ||
      (isVector(elliptical?.factor, d * d) && isVector(elliptical.shift, d) && elliptical.df > 0));
  if (!sound) throw new CaromError("invalid-target", "The target does not fit its graph.");
}

/** How many numbers a valid spec's graphs would hold, if every node kept its own. */
export function numbersHeld({ graph, starts = [] }: Pick<TargetSpec, "graph" | "starts">): number {
  return [graph, ...starts].flatMap(({ nodes }) => nodes).reduce((sum, { size }) => sum + size, 0);
}
