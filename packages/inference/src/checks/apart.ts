// Names the chains that sit apart from the rest, and says what might bring them together.

import { listed } from "@carom/core";

export interface ChainView {
  id: number;
  /** Of the variable whose R-hat is highest. */
  draws: Float64Array;
  logDensities: Float64Array;
}

/** A difference in typical log density of this many of its standard deviations tells a minor mode from a main one. */
const LOWER = 3;

function quartiles(values: Float64Array): { median: number; width: number } {
  const sorted = values.toSorted();
  const at = (p: number): number => sorted[Math.floor(p * sorted.length)];
  return { median: at(0.5), width: at(0.75) - at(0.25) };
}

function named(chains: { id: number }[]): string {
  return `${chains.length > 1 ? "chains" : "chain"} ${listed(
    chains
      .map(({ id }) => id)
      .sort((a, b) => a - b)
      .map(String),
    6,
  )}`;
}

/** Undefined unless the chains fall into two sets with a clear gap between them. The advice supposes that each mixes well. */
export function describeApart(
  variable: string,
  views: ChainView[],
): { where: string; advice: string } | undefined {
  const chains = views
    .map(({ id, draws, logDensities }) => ({
      id,
      ...quartiles(draws),
      level: quartiles(logDensities),
    }))
    .sort((a, b) => a.median - b.median);
  const gaps = chains.slice(1).map(({ median }, k) => median - chains[k].median);
  const cut = gaps.indexOf(Math.max(...gaps)) + 1;
  if (cut === 0 || !(gaps[cut - 1] > (chains[cut - 1].width + chains[cut].width) / 2))
    return undefined;

  const levelOf = (set: typeof chains): number =>
    set.reduce((sum, { level }) => sum + level.median, 0) / set.length;
  const sets = [chains.slice(0, cut), chains.slice(cut)].sort(
    (a, b) => a.length - b.length || levelOf(a) - levelOf(b),
  );
  const [few, rest] = sets;
  const middleOf = (set: typeof chains): string =>
    `${Number(set[set.length >> 1].median.toPrecision(3))}`;
  const where = `In ${variable}, ${named(few)} ${few.length > 1 ? "sit" : "sits"} near ${middleOf(few)}, apart from the rest, near ${middleOf(rest)}.`;
  const gap = levelOf(few) - levelOf(rest);
  const [lower, higher] = gap < 0 ? sets : sets.toReversed();
  const advice =
    Math.abs(gap) > (LOWER * higher[0].level.width) / 1.35
      ? `The log density is ${Math.round(Math.abs(gap))} lower for ${named(lower)}, so more draws won't help. If that is a minor ` +
        `mode, start every chain near ${variable} = ${middleOf(higher)} with init. If the region of higher density is the neck of a funnel, give the funnel's scale a prior that keeps it away from 0.`
      : "Both modes have about the same density, so more draws won't help. Identify the model with a constraint, such as an ordering or a sign.";
  return { where, advice };
}
