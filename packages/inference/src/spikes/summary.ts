// What a summary says under a spike-and-slab prior: inclusion probabilities, and the likeliest models.

import {
  type Chains,
  type Inclusion,
  inclusion,
  type Statistics,
  spikedStatistics,
  statistics,
} from "@carom/diagnostics";
import { elementLabels, type VariableSpec } from "@carom/targets";
import { drawsOf, type Table } from "../collect/kept.ts";

/** A parameter or a derived quantity, as a spec or a stored run declares it. */
type Declared = Omit<VariableSpec, "coordinates"> & { coordinates?: number; derived?: boolean };

export interface LikelyModel {
  /** The labels of the variables that are not 0 in it. */
  included: string[];
  probability: number;
  mcse: number;
}

const MOST_MODELS = 10;

/** Each element that has an inclusion probability, by its place among all the variables. */
function spikedElements(
  declared: readonly Declared[],
): { place: number; label: string; isDerived: boolean }[] {
  let offset = 0;
  return declared.flatMap((variable) => {
    const { spiked = [], shape, coordinates, derived: isDerived = coordinates === 0 } = variable;
    const labels = spiked.length > 0 ? elementLabels(variable) : [];
    const elements = spiked.map((i) => ({ place: offset + i, label: labels[i], isDerived }));
    offset += shape.reduce((a, b) => a * b, 1);
    return elements;
  });
}

/** Gives the statistics of the k-th variable's draws. */
export type Summariser = (draws: Chains, k: number) => Statistics & Partial<Inclusion>;

export function summariserFor(declared: readonly Declared[] = []): Summariser {
  const spiked = new Set(spikedElements(declared).map(({ place }) => place));
  return (draws, k) => (spiked.has(k) ? spikedStatistics(draws) : statistics(draws));
}

/** The summary's `models`, if any parameter has a spike-and-slab prior. */
export function likeliestModels(
  declared: readonly Declared[] = [],
  tables: readonly Table[] = [],
): { models?: LikelyModel[] } {
  const elements = spikedElements(declared).filter(({ isDerived }) => !isDerived);
  if (elements.length === 0) return {};
  const members = tables.map(({ logDensities }) => Array.from(logDensities, (): number[] => []));
  for (const [k, { place }] of elements.entries()) {
    for (const [chain, draws] of drawsOf(tables, place).entries())
      for (let n = 0; n < draws.length; n++) if (draws[n] !== 0) members[chain][n].push(k);
  }
  // A run that was stopped may have chains of different lengths.
  const length = Math.min(...members.map((chain) => chain.length));
  const keys = members.map((chain) => chain.slice(0, length).map((model) => model.join()));
  const counts = new Map<string, number>();
  for (const key of keys.flat()) counts.set(key, (counts.get(key) ?? 0) + 1);
  const models = [...counts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_MODELS)
    .map(([key]) => {
      const found = inclusion(keys.map((chain) => chain.map((each) => +(each === key))));
      const included = key === "" ? [] : key.split(",").map((k) => elements[Number(k)].label);
      return { included, probability: found.inclusion, mcse: found.mcseInclusion };
    });
  return { models };
}
