// Writes the data of the manual's page on time series, fits its examples, and draws their pictures.

import { writeFileSync } from "node:fs";
import { figureSvg, type Panel, type Series } from "@carom/report";
import type { Summary } from "carom";
import { runSample } from "../process.ts";
import { SIDE, SIMULATED, type Simulated } from "./simulated.ts";

const FOLDER = "docs/examples/series";

type Estimates = Summary["variables"];

function textOf({ file, data }: Simulated): string {
  if (file.endsWith(".json")) return `${JSON.stringify(data)}\n`;
  const columns = Object.values(data);
  const rows = columns[0].map((_, row) => columns.map((column) => column[row]));
  return `${[Object.keys(data), ...rows].join("\n")}\n`;
}

function band(x: number[], found: Estimates, shown = (value: number): number => value): Series {
  const [low, y, high] = (["q5", "median", "q95"] as const).map((key) =>
    found.map((each) => shown(each[key])),
  );
  return {
    label: "posterior median and 90% interval",
    kind: "band",
    x,
    y,
    intervals: [{ low, high }],
  };
}

function panel(title: string, x: string, y: string, ...series: Series[]): Panel {
  return { title, x: { label: x }, y: { label: y }, series };
}

const observed = (x: number[], y: number[]): Series => ({ label: "data", kind: "cloud", x, y });
const truly = (x: number[], y: number[]): Series => ({ label: "truth", kind: "guide", x, y });
const stacked = (title: string, ...panels: Panel[]): string =>
  figureSvg({ name: "series", title, columns: 1, panels });

/** From blue at a risk of 1/3, through white, to red at 3. */
function shade(risk: number): string {
  const level = Math.max(-1, Math.min(1, Math.log(risk) / Math.log(3)));
  const end = level < 0 ? [33, 102, 172] : [178, 24, 43];
  return `rgb(${end.map((part) => Math.round(255 + (part - 255) * Math.abs(level)))})`;
}

function maps(title: string, layers: Record<string, number[]>): string {
  const square = (x: number, y: number, risk: number): string =>
    `<rect x="${x}" y="${y}" width="20" height="20" fill="${shade(risk)}" stroke="#ddd"/>`;
  const drawn = Object.entries(layers).flatMap(([name, risks], layer) => [
    `<text x="${12 + 270 * layer}" y="56" font-weight="bold">${name}</text>`,
    ...risks.map((risk, k) =>
      square(12 + 270 * layer + 20 * (k % SIDE), 66 + 20 * Math.floor(k / SIDE), risk),
    ),
  ]);
  const key = [3, 2, 1.5, 1, 0.67, 0.5, 0.33].map(
    (risk, k) => `${square(822, 66 + 20 * k, risk)}<text x="848" y="${80 + 20 * k}">${risk}</text>`,
  );
  return (
    '<svg xmlns="http://www.w3.org/2000/svg" width="900" height="320" viewBox="0 0 900 320" role="img" font-family="system-ui, sans-serif" font-size="12" fill="#1f2328">' +
    `<title>${title}</title><rect width="100%" height="100%" fill="white"/><text x="12" y="24" font-size="16" font-weight="bold">${title}</text>` +
    `<text x="822" y="56" font-weight="bold">Risk</text>${[...drawn, ...key].join("")}</svg>\n`
  );
}

const PICTURES: Record<string, (simulated: Simulated, found: Estimates) => string> = {
  trend: ({ data: { week, cases }, truth }, found) =>
    stacked(
      "A smoothed series",
      panel(
        "exp(trend)",
        "week",
        "cases",
        band(week, found, Math.exp),
        observed(week, cases),
        truly(week, truth.map(Math.exp)),
      ),
    ),
  areas: ({ data: { cases, expected }, truth }, found) =>
    maps("Relative risk in 144 areas", {
      "Cases over expected cases": cases.map((count, k) => count / expected[k]),
      "Posterior median": found.map(({ median }) => median),
      Truth: truth,
    }),
  regimes: ({ data: { day, change }, truth }, found) =>
    stacked(
      "A hidden Markov model",
      panel(
        "Probability of the turbulent regime, given the days so far",
        "day",
        "turbulent",
        band(day, found),
      ),
      panel(
        "The series, and the true standard deviation",
        "day",
        "change",
        observed(day, change),
        truly(
          day,
          truth.map((each) => 1 + 2 * each),
        ),
      ),
    ),
  epidemic: ({ data: { day, ill }, truth }, found) =>
    stacked(
      "An outbreak, by the SIR equations",
      panel("infected", "day", "people", band(day, found), observed(day, ill), truly(day, truth)),
    ),
};

export function seriesPictures(): void {
  for (const [name, simulated] of Object.entries(SIMULATED)) {
    const [data, picture] = [`${FOLDER}/${simulated.file}`, `docs/figures/${name}.svg`];
    writeFileSync(data, textOf(simulated));
    const { summary } = runSample(`${FOLDER}/${name}.ts`, "--data", data, "--seed", "1");
    const found = summary.variables.filter((each) =>
      each.name.startsWith(`${simulated.variable}[`),
    );
    writeFileSync(picture, PICTURES[name](simulated, found));
    console.log(`Wrote ${data} and ${picture}.`, ...summary.warnings.map(({ message }) => message));
  }
}
