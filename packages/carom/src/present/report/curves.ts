// A formula's fitted curves, with bands.

import type { Curve, FormulaDescription } from "@carom/formula";
import { drawsOf } from "@carom/inference";
import { levelsPanel, type Panel, type Section, spreadOf, spreadSeries } from "@carom/report";
import { hasInclusion, inclusionOf } from "../outline.ts";
import type { Shown } from "../shown.ts";
import { figure } from "../text.ts";

const MOST_DRAWS = 2000;
const MOST_PANELS = 18;
const MOST_LEVELS = 40;
/** The values at which the others are held are listed, up to this many. */
const MOST_LISTED = 12;

function shownValue(value: unknown): string {
  return typeof value === "number" && !Number.isInteger(value) ? figure(value, 4) : `${value}`;
}

/** The curves of one predictor. */
function panelOf(curves: Curve[], label: string): Panel {
  const [{ predictor, isContinuous, x, given }] = curves;
  const title = given ? `${predictor}, by ${given.column}` : predictor;
  const sets = curves.map(({ draws, given: at }) => ({
    label: at ? `${at.column} = ${shownValue(at.value)}` : "",
    spreads: draws.slice(0, isContinuous ? undefined : MOST_LEVELS).map((each) => spreadOf([each])),
  }));
  if (isContinuous) {
    const series = sets.map((set) => spreadSeries("band", x as number[], set.spreads, set.label));
    return { title, x: { label: predictor }, y: { label }, series };
  }
  const panel = levelsPanel(predictor, { label }, x.slice(0, MOST_LEVELS).map(String), sets);
  const cut = x.length > MOST_LEVELS ? `: the first ${MOST_LEVELS} of ${x.length} levels` : "";
  return { ...panel, title: title + cut };
}

/** Under a spike-and-slab prior, the likeliest predictors come first. */
function likeliestFirst({ summary }: Shown, formula: FormulaDescription): FormulaDescription {
  const chances = new Map(
    summary.variables.filter(hasInclusion).map((each) => [each.label, inclusionOf(each)]),
  );
  const chanceOf = (column: string): number => chances.get(`b[${JSON.stringify(column)}]`) ?? 1;
  const predictors = formula.predictors.toSorted((a, b) => chanceOf(b.column) - chanceOf(a.column));
  return { ...formula, predictors };
}

/** Evenly spaced draws of a variable, over all chains. */
function thinnedDraws({ summary, tables }: Shown): (name: string) => Float64Array {
  const places = new Map(summary.variables.map(({ name }, k) => [name, k]));
  const { length } = tables[0].logDensities;
  const total = tables.length * length;
  const count = Math.min(total, MOST_DRAWS);
  return (name) => {
    const chains = drawsOf(tables, places.get(name) as number);
    return new Float64Array(count).map((_, k) => {
      const at = Math.floor((k * total) / count);
      return chains[Math.floor(at / length)][at % length];
    });
  };
}

function quantityOf({ family, outcome }: FormulaDescription): string {
  if (family === "binomial") return "probability of success";
  if (family === "bernoulli")
    return `probability that ${outcome.text} is ${outcome.levels?.[1] ?? 1}`;
  return `mean of ${outcome.text}`;
}

export async function curveSection(run: Shown): Promise<Section[]> {
  const { formula } = run;
  if (!formula) return [];
  const { fittedCurves } = await import("@carom/formula");
  const byPredictor = new Map<string, Curve[]>();
  let isCut = false;
  for (const curve of fittedCurves(likeliestFirst(run, formula), thinnedDraws(run))) {
    isCut = byPredictor.size === MOST_PANELS && !byPredictor.has(curve.predictor);
    if (isCut) break;
    byPredictor.set(curve.predictor, [...(byPredictor.get(curve.predictor) ?? []), curve]);
  }
  if (byPredictor.size === 0) return [];

  const label = quantityOf(formula);
  // Panels that share a legend make one figure.
  const figures = new Map<string | undefined, Panel[]>();
  for (const curves of byPredictor.values()) {
    const key = curves[0].given?.column;
    figures.set(key, [...(figures.get(key) ?? []), panelOf(curves, label)]);
  }
  const held = formula.predictors.map(
    ({ column, typical }) => `${column} at ${shownValue(typical)}`,
  );
  const sentences = [
    `The ${label} against each predictor: its posterior median, with central 50% and 90% intervals.`,
    held.length > 1 &&
      (held.length > MOST_LISTED
        ? "Predictors that a panel does not show are held at their means or commonest values."
        : `Predictors that a panel does not show are held: ${held.join(", ")}.`),
    formula.groupings.length > 0 && "Every group effect is 0.",
    isCut && `Only ${MOST_PANELS} predictors are drawn.`,
  ];
  return [
    {
      heading: "Fitted curves",
      text: [sentences.filter(Boolean).join(" ")],
      figures: [...figures.values()].map((panels) => ({ panels })),
    },
  ];
}
