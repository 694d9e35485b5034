// The summary as text for a terminal.

import { listed } from "@carom/core";
import { histogram } from "@carom/diagnostics";
import { drawsOf } from "@carom/inference";
import { costLines, costRows, detailLines, headline } from "./costs.ts";
import { modelRows } from "./inclusion.ts";
import { isConstant, type Outline, outline } from "./outline.ts";
import { shortPriorLines } from "./priors.ts";
import { variableTable } from "./rows.ts";
import type { Shown, View } from "./shown.ts";
import { align, wrap } from "./text.ts";

const BLOCKS = " ▁▂▃▄▅▆▇█";
/** A formula with more priors than this has the rest shown on request. */
const MOST_PRIORS = 16;
const MOST_MODELS = 5;
/** A longer name has a line of its own, or it would push every row's ESS and R-hat out of sight. */
const LONGEST_NAME = 40;

function shape(chains: Float64Array[]): string {
  const { counts = [] } = histogram(chains, 9) ?? {};
  const tallest = Math.max(...counts);
  return counts.map((each) => BLOCKS[Math.ceil((8 * each) / tallest)]).join("");
}

/** What the table does not show, and how to see it. */
function notes({ blocks, trimmed }: Outline): string[] {
  const folded = blocks.find(({ places, rows }) => rows.length < places.length);
  const name = folded?.name ?? trimmed[0];
  if (name === undefined) return [];
  const sentences = [
    folded && "A folded row gives the worst ESS and R-hat of its elements.",
    trimmed.length > 0 && `Constants and repeats in ${listed(trimmed)} are left out.`,
    `--variables ${/^[\w.:]+$/.test(name) ? name : "NAME"} shows a whole array.`,
  ];
  return sentences.filter((sentence) => typeof sentence === "string");
}

function modelParagraph({ summary }: Shown): string[] {
  const rows = modelRows(summary, MOST_MODELS);
  if (!rows) return [];
  const figures = align(rows.map(([probability, error]) => ["", probability, error]));
  return ["The likeliest models:", ...figures.map((line, k) => `${line}  ${rows[k][2]}`)];
}

function priorParagraph({ formula }: Shown, { variables, details }: View): string[] {
  if (!formula || (variables?.length && !details)) return [];
  const lines = shortPriorLines(formula);
  const hidden = details || lines.length <= MOST_PRIORS ? 0 : lines.length - MOST_PRIORS + 1;
  // Coefficients come first, and are what makes the list long.
  if (hidden > 0) lines.splice(MOST_PRIORS / 2, hidden, `(${hidden} more, which --details shows)`);
  return ["Priors:", ...lines.map((line) => `  ${line}`)];
}

/** The table that the command prints, with no last line end. The summary's warnings are not in it. */
export function formatSummary(run: Shown, view: View = {}): string {
  const { summary, tables } = run;
  const shown = outline(run, view);
  const { header, rows } = variableTable(summary.variables, shown.blocks);
  const lines = rows.flatMap(({ cells: [name, ...cells], place }) => {
    const isDrawn = place !== undefined && !isConstant(summary.variables[place]);
    const figures = [...cells, isDrawn ? shape(drawsOf(tables, place)) : ""];
    return name.length > LONGEST_NAME ? [[name], ["", ...figures]] : [[name, ...figures]];
  });
  const costs = costRows(summary.cost);
  const paragraphs = [
    [headline(summary)],
    align([[...header, ""], ...lines]),
    notes(shown),
    modelParagraph(run),
    priorParagraph(run, view),
    costs ? align(costs) : [],
    [...costLines(summary), ...(view.details ? detailLines(summary).map(wrap) : [])],
  ];
  return paragraphs
    .filter(({ length }) => length > 0)
    .map((paragraph) => paragraph.join("\n"))
    .join("\n\n");
}
