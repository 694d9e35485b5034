// The report on a comparison.

import type { Cost } from "@carom/inference";
import { readVersioned } from "@carom/io";
import type { Page, Panel } from "@carom/report";
import type { Comparison } from "@carom/study/compare";
import { COMPARISON } from "../../runs/comparison.ts";
import {
  COMPARISON_KEY,
  comparisonHeadline,
  comparisonRows,
  labelsFor,
} from "../comparison-table.ts";

function pricePanel(comparison: Comparison, title: string, price: (cost: Cost) => number): Panel {
  const labels = labelsFor(comparison);
  const ranked = comparison.results
    .flatMap(({ rank, runs }, k) => (rank === null ? [] : { rank, runs, label: labels[k] }))
    .sort((a, b) => a.rank - b.rank);
  return {
    title,
    x: { label: "for each effective draw", log: true },
    y: {
      label: "",
      domain: [ranked.length + 0.5, 0.5],
      ticks: ranked.map(({ rank, label }) => [rank, label]),
    },
    series: [
      {
        label: "",
        kind: "dots",
        x: ranked.flatMap(({ runs }) => runs.map(({ cost }) => price(cost))),
        y: ranked.flatMap(({ runs, rank }) => runs.map(() => rank)),
      },
    ],
  };
}

export function comparisonPage(file: string): Page {
  const comparison = readVersioned(file, COMPARISON.formatVersion) as unknown as Comparison & {
    sources: string[];
  };
  const { results, sources, warnings } = comparison;
  const ranked = results.filter(({ rank }) => rank !== null).length;
  const panels = [
    pricePanel(comparison, "Evaluations", (cost) => cost.evaluationsPerEss),
    pricePanel(comparison, "Milliseconds, with warm-up", (cost) => 1000 * cost.perEss.seconds),
  ];
  const costs = {
    heading: "Costs",
    text: ["One dot for each seed. Further left is cheaper."],
    figures: [{ panels, height: 60 + 28 * ranked }],
  };
  return {
    title: `Samplers compared: ${sources.join(" on ")}`,
    subtitle: comparisonHeadline(comparison),
    warnings,
    allClear: "Every sampler converged, and they agree on the posterior.",
    sections: [
      {
        heading: "Standings",
        text: [COMPARISON_KEY],
        table: comparisonRows(comparison),
        doubtful: results.map(({ rank }) => rank === null),
      },
      ...(ranked > 0 ? [costs] : []),
    ],
  };
}
