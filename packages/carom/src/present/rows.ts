// The rows of the table of variables, for a terminal or a report.

import { leastEss } from "@carom/diagnostics";
import type { VariableSummary } from "@carom/inference";
import { type Block, hasInclusion, inclusionOf, isConstant, isDoubtful } from "./outline.ts";
import { roundTo, share, UNDEFINED } from "./text.ts";

export interface Row {
  cells: string[];
  /** The variable's place in the summary. A row for the folded rest of an array has none. */
  place?: number;
  isDoubtful: boolean;
}

const ESTIMATES = ["mean", "sd", "5%", "median", "95%", "MCSE"];
const INCLUSION = ["inclusion", "its MCSE"];

function estimates(variable: VariableSummary): string[] {
  const { mean, sd, q5, median, q95, mcseMean } = variable;
  if (isConstant(variable))
    return [mean, 0, q5, median, q95, Number.NaN].map((value) => roundTo(value, 0, 3));
  // Heavy tails can make the sd far larger than the spread of the quantiles, and one gap far smaller than the other.
  const spread = (q95 - q5) / 2;
  const scale = spread > 0 && !(sd < spread) ? spread : sd;
  const within = (gap: number): number => (gap > 0 && gap < scale / 100 ? gap : scale);
  const [below, above] = [within(median - q5), within(q95 - median)];
  return [
    ...[mean, sd].map((value) => roundTo(value, Math.max(scale, sd / 100), 3)),
    roundTo(q5, below, 3),
    roundTo(median, Math.min(below, above), 3),
    roundTo(q95, above, 3),
    roundTo(mcseMean, mcseMean, 2),
  ];
}

function diagnostics({
  essBulk,
  essTail,
  rhat,
}: Pick<VariableSummary, "essBulk" | "essTail" | "rhat">): string[] {
  return [
    ...[essBulk, essTail].map((ess) => (Number.isFinite(ess) ? `${Math.floor(ess)}` : UNDEFINED)),
    roundTo(rhat, Math.max(1, rhat), 4),
  ];
}

function inclusionCells(variable: VariableSummary): string[] {
  if (!hasInclusion(variable)) return ["", ""];
  return [share(inclusionOf(variable)), share(variable.mcseInclusion ?? Number.NaN)];
}

/** The worst diagnostics among the folded elements, so that folding hides no fault. */
function foldedRow(name: string, rest: VariableSummary[], withInclusion: boolean): Row {
  const least = (of: (each: VariableSummary) => number): number =>
    leastEss(rest.map((each) => ({ essBulk: of(each), essTail: Number.NaN })));
  const largest = (of: (each: VariableSummary) => number): number =>
    rest.reduce((most, each) => (of(each) > most || Number.isNaN(most) ? of(each) : most), NaN);
  const likeliest = largest(inclusionOf);
  return {
    cells: [
      `${name}: ${rest.length.toLocaleString("en")} more`,
      ...(withInclusion ? [Number.isNaN(likeliest) ? "" : `≤ ${share(likeliest)}`, ""] : []),
      ...ESTIMATES.map(() => ""),
      ...diagnostics({
        essBulk: least((each) => each.essBulk),
        essTail: least((each) => each.essTail),
        rhat: largest((each) => each.rhat),
      }),
    ],
    isDoubtful: rest.some(isDoubtful),
  };
}

export function variableTable(
  variables: readonly VariableSummary[],
  blocks: Pick<Block, "name" | "places" | "rows">[],
): { header: string[]; rows: Row[] } {
  const withInclusion = blocks.some(({ places }) => places.some((k) => hasInclusion(variables[k])));
  const rowOf = (place: number): Row => {
    const variable = variables[place];
    const checks = isConstant(variable) ? [UNDEFINED, UNDEFINED, UNDEFINED] : diagnostics(variable);
    const inclusion = withInclusion ? inclusionCells(variable) : [];
    const cells = [variable.label, ...inclusion, ...estimates(variable), ...checks];
    return { cells, place, isDoubtful: isDoubtful(variable) };
  };
  const rows = blocks.flatMap(({ name, places, rows: own }) => {
    const isOwn = new Set(own);
    const rest = places.filter((k) => !isOwn.has(k)).map((k) => variables[k]);
    return [...own.map(rowOf), ...(rest.length > 0 ? [foldedRow(name, rest, withInclusion)] : [])];
  });
  const inclusion = withInclusion ? INCLUSION : [];
  return {
    header: ["variable", ...inclusion, ...ESTIMATES, "ESS bulk", "ESS tail", "R-hat"],
    rows,
  };
}
