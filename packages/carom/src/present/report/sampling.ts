// The report's sections on how the sampling went.

import { drawsOf, type Summary, scalesOf } from "@carom/inference";
import {
  narrowPanels,
  type Section,
  type Series,
  type Variable,
  variablePanels,
} from "@carom/report";
import { costLines, costRows, detailLines } from "../costs.ts";
import { type Block, isConstant, isDoubtful, worstFirst } from "../outline.ts";
import type { Reported, Shown } from "../shown.ts";
import { figure } from "../text.ts";

const MOST_PLOTTED = 20;
/** Of those, this many places are kept for the variables that mix worst. */
const WORST = 3;
const MOST_CHAINS = 7;

function variableAt({ summary, tables }: Shown, k: number): Variable {
  return { name: summary.variables[k].label, chains: drawsOf(tables, k) };
}

function varying({ summary: { variables } }: Shown, blocks: Block[]): number[] {
  return blocks
    .flatMap(({ places }) => places)
    .filter((k) => variables[k].sd > 0 && !isConstant(variables[k]));
}

export function chainSection(run: Shown, blocks: Block[]): Section[] {
  const { variables, chainIds } = run.summary;
  const all = varying(run, blocks);
  if (all.length === 0) return [];
  const whole = blocks.filter(({ places, rows }) => rows.length === places.length);
  const shown = varying(
    run,
    blocks.map((block) => ({
      ...block,
      places: block.isLatent && !whole.includes(block) ? [] : block.rows,
    })),
  );
  const leading =
    shown.length === all.length && all.length <= MOST_PLOTTED
      ? all
      : shown.slice(0, MOST_PLOTTED - WORST);
  const worst = worstFirst(
    variables,
    all.filter((k) => !leading.includes(k)),
  )
    .filter((k, rank) => rank < WORST || isDoubtful(variables[k]))
    .slice(0, MOST_PLOTTED - leading.length);
  const isNumbered = new Set(chainIds).size === chainIds.length;
  const labels = chainIds.slice(0, MOST_CHAINS).map((id, k) => `chain ${isNumbered ? id : k + 1}`);
  const rest = `${worst.length} that mix worst of ${leading.length > 0 ? "the other " : ""}${all.length - leading.length}`;
  const sentences = [
    "Chains that have mixed have traces that overlap, and ranks that lie level at 1.",
    worst.length > 0 &&
      `These are the ${leading.length > 0 ? "leading variables, and then the " : ""}${rest}.`,
    chainIds.length > MOST_CHAINS && `The first ${MOST_CHAINS} chains are drawn.`,
  ];
  const panels = [...leading, ...worst].flatMap((k) => variablePanels(variableAt(run, k), labels));
  return [
    {
      heading: "Traces, ranks and marginals",
      text: [sentences.filter(Boolean).join(" ")],
      figures: [{ height: 150, panels }],
    },
  ];
}

export function narrowSection(run: Shown, blocks: Block[]): Section[] {
  const parameters = varying(
    run,
    blocks.filter(({ isDerived }) => !isDerived),
  );
  // Two variables that are seldom included can be correlated by one draw.
  const isMostlyIn = (k: number): boolean => (run.summary.variables[k].inclusion ?? 1) >= 0.5;
  const panels = narrowPanels(parameters.filter(isMostlyIn).map((k) => variableAt(run, k)));
  const text = [
    "The most correlated pairs of parameters, and any direction in which several together are held tight. A width is a standard deviation with every parameter at scale 1: far below 1, it is a thin ridge.",
  ];
  return panels.length > 0
    ? [{ heading: "Narrowest directions", text, figures: [{ panels }] }]
    : [];
}

export function scaleSection({ warmup }: Reported): Section[] {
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

export function costSection(summary: Summary): Section {
  const details = detailLines(summary);
  return {
    heading: "Costs",
    text: [costLines(summary).join(" ")],
    table: costRows(summary.cost),
    folded: details.length > 0 ? [{ heading: "More on the sampler", text: details }] : [],
  };
}
