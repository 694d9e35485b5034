// Draws figures.

import * as Plot from "@observablehq/plot";
import type { Axis, Figure, Panel, Series } from "./figure.ts";
import { type Markup, markup } from "./markup.ts";
import { colour, plot } from "./plot.ts";

const WIDTH = 900;
const SYMBOLS = ["circle", "square", "times", "triangle", "diamond"];
const HEADING = 28;

/** About the mean width of a character in a tick's label. */
const CHARACTER = 6.2;
/** A longer name on an axis loses its middle. */
const LONGEST_TICK = 24;

function intervalMarks({ kind, x, y, intervals = [] }: Series, stroke: string): Plot.Markish[] {
  // Many ranges side by side are drawn finer, so that they stay apart.
  const weight = kind === "ranges" ? Math.min(1, 50 / x.length) : 1;
  const spans = intervals.map(({ low, high }, k) => {
    const line = { stroke, strokeWidth: weight * (1.3 + 2.2 * k) };
    if (kind === "rows") return Plot.ruleY(y, { y, x1: low, x2: high, ...line });
    if (kind === "ranges") return Plot.ruleX(x, { x, y1: low, y2: high, ...line });
    return Plot.areaY(x, { x, y1: low, y2: high, fill: stroke, fillOpacity: 0.22 });
  });
  const centre =
    kind === "band"
      ? Plot.line(x, { x, y, stroke, strokeWidth: x.length > 150 ? 1 : 1.8 })
      : Plot.dot(x, { x, y, stroke, fill: stroke, r: x.length > 40 ? 1 : 2.8 });
  return [...spans, centre];
}

function marksOf(series: Series, k: number, log: boolean): Plot.Markish[] {
  const { kind, x, y, error } = series;
  const stroke = colour(k);
  if (kind === "band" || kind === "ranges" || kind === "rows") return intervalMarks(series, stroke);
  const place = {
    x,
    y: y.map((value) => (Number.isFinite(value) && (!log || value > 0) ? value : Number.NaN)),
  };
  if (kind === "cloud") {
    const look = x.length > 300 ? { fillOpacity: 0.4, r: 1.7 } : { fillOpacity: 0.75, r: 2.3 };
    return [Plot.dot(x, { ...place, fill: stroke, ...look })];
  }
  if (kind === "area")
    return [Plot.areaY(x, { ...place, fill: stroke, fillOpacity: 0.75, curve: "step-after" })];
  if (kind === "dots") {
    const reach = (sign: number): number[] =>
      y.map((value, i) => {
        const far = 2 * sign * (error?.[i] ?? 0);
        return log ? value * Math.exp(far / value) : value + far;
      });
    return [
      error && Plot.ruleX(x, { x, y1: reach(-1), y2: reach(1), stroke }),
      Plot.dot(x, { ...place, stroke, r: 4, symbol: SYMBOLS[k % SYMBOLS.length] }),
    ];
  }
  return [
    Plot.line(x, {
      ...place,
      stroke,
      strokeWidth: kind === "guide" ? 1.5 : kind === "trace" || x.length > 450 ? 0.8 : 1.6,
      strokeDasharray: kind === "guide" ? "5 4" : undefined,
      curve: kind === "steps" ? "step-after" : "linear",
    }),
  ];
}

/** 1, 10, 100 and then powers, so that labels stay short. */
function power(value: number): string {
  const exponent = Math.round(Math.log10(value));
  if (exponent >= -2 && exponent <= 3) return `${Number(value.toPrecision(1))}`;
  const raised = [...`${exponent}`].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)] ?? "⁻");
  return `10${raised.join("")}`;
}

function tiny(value: number): string {
  return value === 0 ? "0" : Number(value.toPrecision(12)).toExponential();
}

function shortened(name: string): string {
  const letters = [...name];
  if (letters.length <= LONGEST_TICK) return name;
  return `${letters.slice(0, LONGEST_TICK / 2).join("")}…${letters.slice(1 - LONGEST_TICK / 2).join("")}`;
}

function widthOfTicks({ ticks = [] }: Axis): number {
  return CHARACTER * Math.max(0, ...ticks.map(([, name]) => shortened(name).length));
}

function scaleOf(
  { label, log, domain, ticks }: Axis,
  values: number[],
  count: number,
): Plot.ScaleOptions {
  const base = {
    label,
    domain,
    labelAnchor: "center",
    labelArrow: "none",
    inset: 6,
    grid: true,
  } as const;
  const names = new Map(ticks?.map(([at, name]) => [at, shortened(name)]));
  if (ticks) return { ...base, ticks: [...names.keys()], tickFormat: (at) => names.get(at) };
  if (!log) {
    const size = values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);
    return {
      ...base,
      ticks: count,
      tickFormat: size >= 1e5 ? "~s" : size > 0 && size < 1e-3 ? tiny : undefined,
    };
  }
  const logs = (domain ?? values).filter((value) => value > 0 && value < Infinity).map(Math.log10);
  const low = Math.floor(logs.reduce((a, b) => Math.min(a, b), Infinity) + 1e-9);
  const high = Math.max(
    low + 1,
    Math.ceil(logs.reduce((a, b) => Math.max(a, b), -Infinity) - 1e-9),
  );
  const stride = Math.ceil((high - low) / (count + 1));
  const decades = Array.from(
    { length: Math.floor((high - low) / stride) + 1 },
    (_, k) => 10 ** (low + k * stride),
  );
  return {
    ...base,
    type: "log",
    domain: domain ?? [10 ** low, 10 ** high],
    ticks: decades,
    tickFormat: power,
  };
}

/** The label of each colour, in order. */
export function labelsOf({ panels }: Pick<Figure, "panels">): string[] {
  return [...new Set(panels.flatMap(({ series }) => series.map(({ label }) => label)))];
}

export function drawPanel(
  { x, y, series }: Panel,
  labels: string[],
  width: number,
  height: number,
): Markup {
  const isCrowded = widthOfTicks(x) * (x.ticks?.length ?? 0) > width - 80;
  const slant = isCrowded ? 0.65 * widthOfTicks(x) : 0;
  const rule = { stroke: "currentColor", strokeOpacity: 0.55, strokeDasharray: "3 3" };
  return plot({
    width,
    height: height + slant,
    marginLeft: Math.max(58, 14 + widthOfTicks(y), slant),
    marginBottom: 38 + slant,
    marginTop: 8,
    marginRight: 16,
    clip: y.domain !== undefined || undefined,
    x: {
      ...scaleOf(
        x,
        series.flatMap((each) => each.x),
        (width - Math.max(0, widthOfTicks(y) - 44)) / 80,
      ),
      ...(isCrowded && { tickRotate: -40 }),
    },
    y: {
      ...scaleOf(
        y,
        series.flatMap((each) => each.y),
        height / 55,
      ),
      labelOffset: 52,
    },
    marks: [
      x.mark === undefined ? undefined : Plot.ruleX([x.mark], rule),
      y.mark === undefined ? undefined : Plot.ruleY([y.mark], rule),
      ...series.flatMap((each) => marksOf(each, labels.indexOf(each.label), !!y.log)),
    ],
  });
}

/** Taller where there are few rows. */
export function panelHeight({ panels, columns }: Figure): number {
  return panels.length > 2 * columns ? 160 : 270;
}

/** A whole SVG file. */
export function figureSvg(figure: Figure): string {
  const { title, panels, columns } = figure;
  const labels = labelsOf(figure);
  const [width, height] = [WIDTH / columns, panelHeight(figure)];
  let [left, top] = [12, 48];
  const legend = (labels.length > 1 ? labels : []).map((label, k) => {
    const room = 34 + 6.4 * label.length;
    if (left + room > WIDTH) [left, top] = [12, top + 18];
    left += room;
    return markup`<g transform="translate(${left - room},${top})"><rect y="-10" width="12" height="12" rx="2" fill="${colour(k)}"/><text x="17">${label}</text></g>`;
  });
  top += legend.length > 0 ? 14 : -10;
  const cells = panels.map((panel, k) => {
    const place = [(k % columns) * width, top + Math.floor(k / columns) * (height + HEADING)];
    return markup`<g transform="translate(${place.join()})"><text x="58" y="22" font-weight="bold">${panel.title}</text><g transform="translate(0,${HEADING})">${drawPanel(panel, labels, width, height)}</g></g>`;
  });
  const total = top + Math.ceil(panels.length / columns) * (height + HEADING) + 8;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${total}" viewBox="0 0 ${WIDTH} ${total}" role="img" font-family="system-ui, sans-serif" font-size="12" color="#1f2328" fill="#1f2328"><title>${title}</title><rect width="100%" height="100%" fill="white"/><text x="12" y="24" font-size="16" font-weight="bold">${title}</text>${legend}${cells}</svg>\n`
    .text;
}
