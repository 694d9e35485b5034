// Which of a model's coordinates have a point mass at 0, and which of its variables' elements are 0 along with one.

import { type Graph, interpret, prune } from "@carom/autodiff";
import { Random } from "@carom/core";
import type { TargetSpec, VariableSpec } from "@carom/targets";
import type { Spike } from "./law.ts";
import { findScalings } from "./scalings.ts";

/** What a variable's prior is: its place among the terms, or −1, and its spikes if it has any. */
export interface PriorMark {
  term: number;
  spikes?: Spike[];
}

/**
 * The elements of each output that are 0 just when one coordinate is, as a rescaled coefficient is. For each bit of
 * a coordinate's number, half of the coordinates are set to 0, and then the other half. Such an element is 0 in one of each pair.
 */
function followers(graph: Graph, spikes: number[]): number[][] {
  const random = new Random(0, "spikes");
  const point = new Float64Array(graph.inputSize).map(() => 0.25 + random.uniform());
  const valuesWithout = (isZero: (k: number) => boolean): Float64Array[] => {
    const changed = point.slice();
    for (const [k, i] of spikes.entries()) if (isZero(k)) changed[i] = 0;
    return interpret(graph, changed).map((values) => values.slice());
  };
  let found = valuesWithout(() => false).map((values) =>
    [...values.keys()].filter((i) => values[i] !== 0),
  );
  for (let bit = 1; bit < Math.max(2, spikes.length); bit *= 2) {
    const [one, other] = [0, bit].map((half) => valuesWithout((k) => (k & bit) === half));
    found = found.map((elements, k) =>
      elements.filter((i) => (one[k][i] === 0) !== (other[k][i] === 0)),
    );
  }
  return found;
}

export function withSpikes(
  graph: Graph,
  variables: VariableSpec[],
  priors: PriorMark[],
): Pick<TargetSpec, "variables" | "spikes" | "scalings"> {
  const marks = priors.map(({ spikes }) => spikes);
  if (!marks.some(Boolean)) return { variables };
  const spikes: number[] = [];
  let offset = 0;
  for (const [k, { coordinates }] of variables.entries()) {
    for (const [i, mark] of marks[k]?.entries() ?? [])
      if (mark === "spike") spikes.push(offset + i);
    offset += coordinates;
  }
  const derived = [...variables.keys()].filter((k) => variables[k].coordinates === 0);
  const outputs = derived.map((k) => graph.outputs[2 + k]);
  const following = followers(prune(graph, outputs), spikes);
  const marked = variables.map((variable, k) => {
    const own = marks[k]?.flatMap((mark, i) => (mark === "none" ? [] : i));
    const elements = own ?? following[derived.indexOf(k)];
    return elements?.length ? { ...variable, spiked: elements } : variable;
  });
  if (spikes.length === 0) return { variables: marked };
  const scalings = findScalings(
    graph,
    marked,
    priors.map(({ term }) => term),
  );
  return {
    variables: marked,
    spikes: Int32Array.from(spikes),
    ...(scalings.length > 0 && { scalings }),
  };
}
