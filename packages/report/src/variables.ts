// One variable's trace, rank plot and marginal.

import { histogram } from "@carom/diagnostics";
import type { Panel, Series } from "./figure.ts";

export interface Variable {
  name: string;
  /** One array for each chain, all of one length. */
  chains: Float64Array[];
}

/** A trace has at most this many points, over all its chains. */
const POINTS = 1200;
const RANK_BINS = 16;
const MARGINAL_BINS = 36;
/** Ranks are of at most this many draws. */
const RANKED = 40_000;

function places(length: number, most: number): number[] {
  const every = Math.ceil(length / most);
  return Array.from({ length: Math.ceil(length / every) }, (_, k) => k * every);
}

/** Steps need a last point to end at. */
function steps(heights: number[], low: number, high: number): Pick<Series, "x" | "y"> {
  const y = [...heights, heights[heights.length - 1]];
  return { x: y.map((_, k) => low + ((high - low) * k) / heights.length), y };
}

/** For each chain, its share of each bin of the pooled ranks, over what it would be if the chains agreed. */
function rankShares(chains: Float64Array[]): number[][] {
  const kept = places(chains[0].length, RANKED / chains.length);
  const sorted = Float64Array.from(chains.flatMap((chain) => kept.map((n) => chain[n]))).sort();
  const cuts = Array.from(
    { length: RANK_BINS - 1 },
    (_, k) => sorted[Math.floor(((k + 1) * sorted.length) / RANK_BINS)],
  );
  // Draws that tie across a cut, as exact zeros do, are shared among the bins that their ranks cover.
  const spans = new Map(
    cuts.map((cut) => [
      cut,
      [sorted.indexOf(cut), sorted.lastIndexOf(cut) + 1].map(
        (rank) => (rank * RANK_BINS) / sorted.length,
      ),
    ]),
  );
  return chains.map((chain) => {
    const shares: number[] = new Array(RANK_BINS).fill(0);
    for (const n of kept) {
      const [from, to] = spans.get(chain[n]) ?? [0, 0];
      if (to === 0)
        shares[cuts.findLastIndex((cut) => chain[n] > cut) + 1] += RANK_BINS / kept.length;
      for (let bin = Math.floor(from); bin < to; bin++)
        shares[bin] +=
          (RANK_BINS * (Math.min(to, bin + 1) - Math.max(from, bin))) / (to - from) / kept.length;
    }
    return shares;
  });
}

/** `labels` names the chains. Only as many are drawn as there are labels. */
export function variablePanels({ name, chains }: Variable, labels: string[]): Panel[] {
  const shown = places(chains[0].length, POINTS / labels.length);
  const shares = rankShares(chains).slice(0, labels.length);
  const { low = 0, high = 1, counts = [0] } = histogram(chains, MARGINAL_BINS) ?? {};
  const unit = (chains.length * chains[0].length * (high - low)) / counts.length;
  return [
    {
      title: `${name}: trace`,
      x: { label: "draw" },
      y: { label: "" },
      series: labels.map((label, c) => ({
        label,
        kind: "trace",
        x: shown.map((n) => n + 1),
        y: shown.map((n) => chains[c][n]),
      })),
    },
    {
      title: `${name}: ranks`,
      x: { label: "rank among all chains, %" },
      y: { label: "relative share", domain: [0, Math.max(2, ...shares.flat())] },
      series: labels.map((label, c) => ({ label, kind: "steps", ...steps(shares[c], 0, 100) })),
    },
    {
      title: `${name}: marginal`,
      x: { label: name },
      y: { label: "density" },
      series: [
        {
          label: "all chains",
          kind: "area",
          ...steps(
            counts.map((count) => count / unit),
            low,
            high,
          ),
        },
      ],
    },
  ];
}
