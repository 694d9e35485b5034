// A formula's fitted curves, with bands.

import type { Curve } from "@carom/formula";
import { drawsOf } from "@carom/inference";
import { levelsPanel, type Panel, type Section, spreadOf, spreadSeries } from "@carom/report";
import type { Shown } from "../shown.ts";
import { figure } from "../text.ts";

const MOST_DRAWS = 2000;
const MOST_CURVES = 18;
const MOST_LEVELS = 40;

function panelOf({ predictor, isContinuous, x, draws }: Curve, label: string): Panel {
  const spreads = draws.map((each) => spreadOf([each]));
  if (isContinuous) {
    const series = [spreadSeries("band", x as number[], spreads)];
    return { title: predictor, x: { label: predictor }, y: { label }, series };
  }
  const levels = x.slice(0, MOST_LEVELS).map(String);
  const panel = levelsPanel(predictor, { label }, levels, spreads.slice(0, MOST_LEVELS));
  const title = `${predictor}: the first ${MOST_LEVELS} of ${x.length} levels`;
  return x.length > MOST_LEVELS ? { ...panel, title } : panel;
}

export async function curveSection({ formula, summary, tables }: Shown): Promise<Section[]> {
  if (!formula) return [];
  const { fittedCurves } = await import("@carom/formula");
  const places = new Map(summary.variables.map(({ name }, k) => [name, k]));
  const { length } = tables[0].logDensities;
  const total = tables.length * length;
  const count = Math.min(total, MOST_DRAWS);
  const curves = fittedCurves(formula, (name) => {
    const chains = drawsOf(tables, places.get(name) as number);
    return Float64Array.from({ length: count }, (_, k) => {
      const at = Math.floor((k * total) / count);
      return chains[Math.floor(at / length)][at % length];
    });
  });
  if (curves.length === 0) return [];

  const { outcome, family, predictors, groupings } = formula;
  const label =
    family === "binomial"
      ? "probability of success"
      : family === "bernoulli"
        ? `probability that ${outcome.text} is ${outcome.levels?.[1] ?? 1}`
        : `mean of ${outcome.text}`;
  const held = predictors.map(
    ({ column, typical, range }) => `${column} at ${range ? figure(Number(typical), 4) : typical}`,
  );
  const sentences = [
    `The ${label} against each predictor: its median, with central 50% and 90% intervals.`,
    held.length > 1 &&
      (held.length > MOST_CURVES
        ? "While one varies, the others are held at their means or commonest values."
        : `While one varies, the others are held: ${held.join(", ")}.`),
    groupings.length > 0 && "Every group effect is 0.",
    curves.length > MOST_CURVES && `These are the first ${MOST_CURVES} of ${curves.length}.`,
  ];
  const panels = curves.slice(0, MOST_CURVES).map((curve) => panelOf(curve, label));
  return [
    {
      heading: "Fitted curves",
      text: [sentences.filter(Boolean).join(" ")],
      figures: [{ panels }],
    },
  ];
}
