// The report's tables: the summary, a formula's priors, and inclusion probabilities.

import { listed } from "@carom/core";
import { type Panel, rowsPanel, type Section } from "@carom/report";
import { modelRows } from "../inclusion.ts";
import { type Block, hasInclusion, inclusionOf, type Outline } from "../outline.ts";
import { shortPriorLines } from "../priors.ts";
import { variableTable } from "../rows.ts";
import type { Shown } from "../shown.ts";

/** The folded arrays that can be opened in the page have at most this many elements in all. */
const MOST_OPENED = 3000;
/** Inclusion probabilities are drawn for this many variables. */
const MOST_DRAWN = 30;
const MOST_MODELS = 10;

function tableOf({ summary }: Shown, blocks: Block[]): Pick<Section, "table" | "doubtful"> {
  const { header, rows } = variableTable(summary.variables, blocks);
  return {
    table: [header, ...rows.map(({ cells }) => cells)],
    doubtful: rows.map(({ isDoubtful }) => isDoubtful),
  };
}

export function summarySection(run: Shown, { blocks, trimmed }: Outline): Section {
  const folded = blocks.filter(({ places, rows }) => rows.length < places.length);
  const long: string[] = [];
  let room = MOST_OPENED;
  for (const { name, places } of folded) {
    if (places.length > room) long.push(name);
    else room -= places.length;
  }
  const sentences = [
    folded.length > 0 && "A folded row gives the worst ESS and R-hat of its elements.",
    trimmed.length > 0 && `Constants and repeats in ${listed(trimmed)} are left out.`,
    long.length > 0 && `To see all of ${listed(long)}, ask for it with --variables.`,
  ].filter(Boolean);
  return {
    heading: "Summary",
    text: sentences.length > 0 ? [sentences.join(" ")] : [],
    ...tableOf(run, blocks),
    folded: folded
      .filter(({ name }) => !long.includes(name))
      .map((block) => ({
        heading: `All ${block.places.length} elements of ${block.name}`,
        ...tableOf(run, [{ ...block, rows: block.places }]),
      })),
  };
}

export function priorSection({ formula }: Shown): Section[] {
  if (!formula) return [];
  const lines = shortPriorLines(formula);
  const folded = [{ heading: "All priors", lines }];
  return [{ heading: "Priors", ...(lines.length > MOST_DRAWN ? { folded } : { lines }) }];
}

export function inclusionSection({ summary }: Shown, blocks: Block[]): Section[] {
  const all = blocks
    .flatMap(({ places }) => places.map((k) => summary.variables[k]))
    .filter(hasInclusion);
  if (all.length === 0) return [];
  const drawn = all.toSorted((a, b) => inclusionOf(b) - inclusionOf(a)).slice(0, MOST_DRAWN);
  const spreads = drawn.map((variable) => {
    const error = variable.mcseInclusion || 0;
    return [-2, 0, 0, 0, 2].map((k) => Math.min(1, Math.max(0, inclusionOf(variable) + k * error)));
  });
  const panel: Panel = rowsPanel(
    all.length > drawn.length ? `The likeliest ${drawn.length} of ${all.length}` : "Each variable",
    { label: "inclusion probability", domain: [0, 1], mark: 0.5 },
    drawn.map(({ label }) => label),
    spreads,
  );
  const table = modelRows(summary, MOST_MODELS);
  const models: Section = {
    heading: "The likeliest models",
    text: ["A model is a set of variables that are not zero."],
    table,
    endsInText: true,
  };
  return [
    {
      heading: "Inclusion probabilities",
      text: [
        "The posterior probability that each variable is not zero. Bars reach two Monte Carlo standard errors each way.",
      ],
      figures: [{ panels: [panel] }],
    },
    ...(table ? [models] : []),
  ];
}
