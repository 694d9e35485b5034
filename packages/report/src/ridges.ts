// Pair plots that look across the posterior's narrowest directions.

import { dot, spectrum } from "@carom/core";
import { mean, variance } from "@carom/diagnostics";
import type { Panel } from "./figure.ts";
import type { Variable } from "./variables.ts";

const POINTS = 800;
const PAIRS = 3;
const RIDGES = 3;
/** Ridges are looked for among this many parameters, those most correlated with another. */
const SUSPECTS = 40;
/** Pairs are looked for among this many. */
const MOST_SEARCHED = 1200;

interface Column {
  name: string;
  values: Float64Array;
  centre: number;
  sd: number;
  /** With mean 0 and length 1. */
  unit: Float64Array;
}

function columnOf({ name, chains }: Variable): Column {
  const { length } = chains[0];
  const count = Math.min(POINTS, chains.length * length);
  const values = Float64Array.from({ length: count }, (_, k) => {
    const at = Math.floor((k * chains.length * length) / count);
    return chains[Math.floor(at / length)][at % length];
  });
  const [centre, sd] = [mean(values), Math.sqrt(variance(values))];
  return {
    name,
    values,
    centre,
    sd,
    unit: values.map((x) => (x - centre) / sd / Math.sqrt(count - 1)),
  };
}

function cloud(title: string, x: Pick<Column, "name" | "values">, y: Column): Panel {
  const series = [{ label: "", kind: "cloud" as const, x: [...x.values], y: [...y.values] }];
  return { title, x: { label: x.name }, y: { label: y.name }, series };
}

/** Enough digits to tell it from ±1. */
function correlationText(r: number): string {
  return r.toFixed(
    Math.max(2, Math.min(12, 1 - Math.floor(Math.log10(Math.max(0, 1 - Math.abs(r)))))),
  );
}

/** A ridge in three or more parameters can hide from every pair: its leader is drawn against what the rest make it. */
function ridgePanels(columns: Column[]): Panel[] {
  const d = columns.length;
  if (d < 3 || columns[0].values.length < 4 * d) return [];
  const matrix = Float64Array.from({ length: d * d }, (_, at) =>
    dot(columns[at % d].unit, columns[Math.floor(at / d)].unit),
  );
  const { values, vectors } = spectrum(matrix, d);
  const narrowest = [...values.keys()].sort((a, b) => values[a] - values[b]).slice(0, RIDGES);
  return narrowest
    .filter((k) => values[k] < 0.3)
    .map((k, place) => {
      const [lead, ...rest] = columns
        .map((column, i) => ({ ...column, weight: vectors[i * d + k] }))
        .sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight));
      const implied = lead.values.map(
        (_, n) =>
          lead.centre -
          (lead.sd / lead.weight) *
            rest.reduce(
              (sum, each) => sum + (each.weight * (each.values[n] - each.centre)) / each.sd,
              0,
            ),
      );
      const name = `as set by ${rest[0].name}, ${rest[1].name}${d > 3 ? " and others" : ""}`;
      const width = Math.sqrt(Math.max(0, values[k])).toPrecision(2);
      return cloud(
        `Narrow direction ${place + 1}: width ${width}`,
        { name, values: implied },
        lead,
      );
    });
}

export function narrowPanels(parameters: Variable[]): Panel[] {
  const columns = parameters
    .slice(0, MOST_SEARCHED)
    .map(columnOf)
    .filter(({ sd }) => sd > 0 && sd < Infinity);
  const closest = columns.map(() => ({ other: -1, r: 0 }));
  for (const [i, { unit }] of columns.entries()) {
    for (let j = 0; j < i; j++) {
      const r = dot(unit, columns[j].unit);
      if (Math.abs(r) > Math.abs(closest[i].r)) closest[i] = { other: j, r };
      if (Math.abs(r) > Math.abs(closest[j].r)) closest[j] = { other: i, r };
    }
  }
  const order = [...columns.keys()].sort((a, b) => Math.abs(closest[b].r) - Math.abs(closest[a].r));
  const pairs = order
    .filter(
      (i) =>
        closest[i].other > i || (closest[i].other >= 0 && closest[closest[i].other].other !== i),
    )
    .slice(0, PAIRS)
    .map((i) =>
      cloud(`Correlation ${correlationText(closest[i].r)}`, columns[i], columns[closest[i].other]),
    );
  return [...pairs, ...ridgePanels(order.slice(0, SUSPECTS).map((i) => columns[i]))];
}
