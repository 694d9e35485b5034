// The report on a run.

import { leastEss } from "@carom/diagnostics";
import { drawsOf, LEAST_ESS, MOST_RHAT, scalesOf, type VariableSummary } from "@carom/inference";
import {
  narrowPanels,
  type Page,
  type Section,
  type Series,
  type Variable,
  variablePanels,
} from "@carom/report";
import { elementNames } from "@carom/targets";
import { selected } from "../selection.ts";
import type { Reported, Shown, View } from "../shown.ts";
import { costLines, costRows, headline, variableRows } from "../table.ts";
import { figure } from "../text.ts";

const MOST_PLOTTED = 20;
const MOST_CHAINS = 7;

function isDoubtful(variable: VariableSummary): boolean {
  return variable.rhat >= MOST_RHAT || leastEss([variable]) < LEAST_ESS;
}

function variableAt({ summary, tables }: Shown, k: number): Variable {
  return { name: summary.variables[k].label, chains: drawsOf(tables, k) };
}

function chainSection(run: Shown, places: number[]): Section {
  const { variables, chainIds } = run.summary;
  const varying = places.filter((k) => variables[k].sd > 0);
  const health = (k: number): number =>
    variables[k].rhat >= MOST_RHAT ? -variables[k].rhat : leastEss([variables[k]]) || 0;
  const isCut = varying.length > MOST_PLOTTED;
  const shown = isCut
    ? varying.toSorted((a, b) => health(a) - health(b)).slice(0, MOST_PLOTTED)
    : varying;
  const isNumbered = new Set(chainIds).size === chainIds.length;
  const labels = chainIds.slice(0, MOST_CHAINS).map((id, k) => `chain ${isNumbered ? id : k + 1}`);
  return {
    heading: "Traces, ranks and marginals",
    text: [
      "Chains that have mixed have traces that overlap, and ranks that lie level at 1." +
        (isCut
          ? ` These are the ${MOST_PLOTTED} of ${varying.length} variables that mix worst.`
          : "") +
        (chainIds.length > MOST_CHAINS ? ` The first ${MOST_CHAINS} chains are drawn.` : ""),
    ],
    figures: [
      { height: 150, panels: shown.flatMap((k) => variablePanels(variableAt(run, k), labels)) },
    ],
  };
}

function narrowSection(run: Shown): Section[] {
  const isParameter =
    run.declared?.flatMap((each) => elementNames(each).map(() => !each.derived)) ??
    run.summary.variables.map(() => true);
  const panels = narrowPanels(isParameter.flatMap((is, k) => (is ? variableAt(run, k) : [])));
  const text = [
    "The most correlated pairs of parameters, and any direction in which several together are held tight. A width is a standard deviation with every parameter at scale 1: far below 1, it is a thin ridge.",
  ];
  return panels.length > 0
    ? [{ heading: "Narrowest directions", text, figures: [{ panels }] }]
    : [];
}

function scaleSection({ warmup }: Reported): Section[] {
  if (!warmup) return [];
  const { spec, plan } = warmup;
  const scales = scalesOf(spec, plan);
  if (!scales) return [];
  const { before, after, principal } = scales;
  const { length } = before;
  const [raw, whitened] = [before, after].map((each) => figure(each[0] / each[length - 1], 2));
  const x = Array.from(before, (_, k) => k + 1);
  const kind = length > 40 ? "line" : "dots";
  const series: Series[] = [
    { label: "before warm-up", kind, x, y: [...before] },
    { label: "after", kind, x, y: [...after] },
  ];
  const ticks = length <= 10 ? x.map((k): [number, string] => [k, `${k}`]) : undefined;
  const across = { label: `${principal ? "direction" : "axis"}, widest first`, ticks };
  return [
    {
      heading: "Scales before and after warm-up",
      text: [
        `The widest ${principal ? "direction" : "axis"} was ${raw} times the narrowest. As the sampler sees them, after preconditioning, it is ${whitened} times. The scales come from the curvature at the posterior's centre, with bounds transformed away${plan.map ? " and after reparameterisation" : ""}.`,
      ],
      figures: [
        {
          panels: [
            {
              title: "Spectrum of scales",
              x: across,
              y: { label: "standard deviation", log: true },
              series,
            },
          ],
        },
      ],
    },
  ];
}

export function runPage(run: Reported, view: View): Page {
  const { summary, title } = run;
  const places = view.variables
    ? selected(summary.variables, view.variables)
    : [...summary.variables.keys()];
  const variables = places.map((k) => summary.variables[k]);
  const isTimed = !Number.isNaN(summary.cost.samplingSeconds);
  return {
    title,
    subtitle: headline(summary),
    warnings: summary.warnings,
    allClear:
      "The chains agree, and there are enough effective draws. No check can see a mode that no chain found.",
    sections: [
      {
        heading: "Summary",
        table: variableRows(variables),
        doubtful: variables.map(isDoubtful),
      },
      chainSection(run, places),
      ...narrowSection(run),
      ...scaleSection(run),
      {
        heading: "Costs",
        text: [costLines(summary).join(" ")],
        table: isTimed ? costRows(summary.cost) : undefined,
      },
    ],
  };
}
