// Medians and central intervals of many quantities at once: down a page with their labels, or along an axis.

import { type Chains, quantile } from "@carom/diagnostics";
import type { Axis, Panel, Series } from "./figure.ts";

/** The quantiles at 5%, 25%, 50%, 75% and 95%. */
export type Spread = number[];

/** Quantiles of this many draws are as good as the eye can tell. */
const ENOUGH = 4000;
const ROW_HEIGHT = 15;
/** The room that a panel's axis and margins take. */
const FRAME = 58;
/** More labels than this can't stand side by side. */
const MOST_LEVELS = 10;

export function spreadOf(chains: Chains): Spread {
  const { length } = chains[0];
  const total = chains.length * length;
  const sorted = new Float64Array(Math.min(total, ENOUGH));
  for (let k = 0; k < sorted.length; k++) {
    const at = Math.floor((k * total) / sorted.length);
    sorted[k] = chains[Math.floor(at / length)][at % length];
  }
  sorted.sort();
  const isSound = !Number.isNaN(sorted.at(-1));
  return [0.05, 0.25, 0.5, 0.75, 0.95].map((p) => {
    const value = quantile(sorted, p);
    return isSound && Number.isFinite(value) ? value : Number.NaN;
  });
}

/** The medians, with their 90% and 50% intervals, at these places. */
export function spreadSeries(
  kind: "band" | "ranges" | "rows",
  places: number[],
  spreads: Spread[],
  label = "",
): Series {
  const at = (k: number): number[] => spreads.map((spread) => spread[k]);
  const intervals = [0, 1].map((k) => ({ low: at(k), high: at(4 - k) }));
  const [x, y] = kind === "rows" ? [at(2), places] : [places, at(2)];
  return { label, kind, x, y, intervals };
}

/** An axis that holds all of these, with a mark at 0 if they reach it. */
export function axisFor(label: string, spreads: Spread[]): Axis {
  const ends = spreads.flatMap((spread) => [spread[0], spread[4]]).filter(Number.isFinite);
  const low = ends.reduce((a, b) => Math.min(a, b), Infinity);
  const high = ends.reduce((a, b) => Math.max(a, b), -Infinity);
  if (!(low < high)) return { label };
  return { label, domain: [low, high], ...(low < 0 && high > 0 && { mark: 0 }) };
}

/** One labelled row for each, from the top down. `room` is the number of rows that the panel has space for. */
export function rowsPanel(
  title: string,
  x: Axis,
  labels: string[],
  spreads: Spread[],
  room = labels.length,
): Panel {
  const places = labels.map((_, k) => -k);
  const ticks = labels.map((label, k): [number, string] => [places[k], label]);
  return {
    title,
    x,
    y: { label: "", ticks, domain: [0.6 - room, 0.4] },
    series: [spreadSeries("rows", places, spreads)],
    height: FRAME + ROW_HEIGHT * Math.max(room, 3),
  };
}

/** Side by side if there are few, and else as rows. Each set has a spread for each label, and a colour of its own. */
export function levelsPanel(
  title: string,
  outcome: Axis,
  labels: string[],
  sets: { label: string; spreads: Spread[] }[],
): Panel {
  const places = (set: number): number[] =>
    labels.map((_, k) => k + (0.6 * (set - (sets.length - 1) / 2)) / sets.length);
  if (labels.length > MOST_LEVELS) {
    const series = sets.map(({ label, spreads }, k) =>
      spreadSeries(
        "rows",
        places(k).map((at) => -at),
        spreads,
        label,
      ),
    );
    const height = FRAME + (ROW_HEIGHT * labels.length * (sets.length + 1)) / 2;
    return { ...rowsPanel(title, outcome, labels, sets[0].spreads), series, height };
  }
  const ticks = labels.map((label, k): [number, string] => [k, label]);
  return {
    title,
    x: { label: title, ticks, domain: [-0.5, labels.length - 0.5] },
    y: outcome,
    series: sets.map(({ label, spreads }, k) => spreadSeries("ranges", places(k), spreads, label)),
  };
}
