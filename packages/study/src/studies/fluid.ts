// BPS against its fluid limit.

import { mean, variance } from "@carom/diagnostics";
import type { Panel } from "@carom/report";
import { conserved, type Estimate, fluidLimit } from "@carom/theory";
import { row, type Study } from "../findings.ts";
import type { Lab } from "../lab.ts";
import { type Path, pathOf } from "./paths.ts";
import { ANISOTROPY, powerLaw } from "./scaling.ts";

const START = { y: [1, 0.5], v: [0.6, 0.8] };
const TIME = 10;
const POINTS = 400;

function bare(
  lab: Lab,
  epsilon: number,
  { y, v }: typeof START,
  time: number,
  count: number,
  refreshRate = 0,
): Promise<Path> {
  const family = { epsilon, slow: [1], fast: y.slice(1).map(() => 1) };
  return pathOf(
    lab,
    { family, sampler: "bps", options: { refreshRate }, y, velocity: v },
    time,
    count,
  );
}

/** Runs that differ only in their random streams, and in where y₂ starts. */
function repeated(
  runs: number,
  start: typeof START,
  run: (start: typeof START) => Promise<Path>,
): Promise<Path[]> {
  return Promise.all(
    Array.from({ length: runs }, (_, k) =>
      run({ ...start, y: [start.y[0], start.y[1] + k / runs] }),
    ),
  );
}

function average(values: number[]): Estimate {
  const all = Float64Array.from(values);
  return { value: mean(all), standardError: Math.sqrt(variance(all) / all.length) };
}

function orbit(title: string, { y, v }: Path, limit: { y: Float64Array; v: Float64Array }): Panel {
  return {
    title,
    x: { label: "y₁" },
    y: { label: "v₁" },
    series: [
      { label: "BPS", kind: "line", x: y[0], y: v[0] },
      { label: "fluid limit", kind: "guide", x: [...limit.y], y: [...limit.v] },
    ],
  };
}

export const fluidStudy: Study = {
  name: "fluid-limit",
  title: "BPS converges to its fluid limit",
  async run(lab) {
    const epsilons = [0.1, 0.01, 1e-4, 1e-5];
    const general = { y: [0.8, 0.5, -1, 0.3], v: [0.6, 1.1, 0.4, -0.7] };
    const runs = lab.sized(8, 64);
    const [end, ...paths] = await Promise.all([
      bare(lab, 1e-6, general, 3, 1).then((path) => [path]),
      ...epsilons.map((epsilon) =>
        repeated(runs, START, (start) => bare(lab, epsilon, start, TIME, POINTS)),
      ),
    ]);
    const limit = fluidLimit({ ...START, time: TIME, points: POINTS });
    const gap = ({ y, v }: Path): number =>
      Math.max(
        ...y[0].map((_, n) => Math.abs(y[0][n] - limit.y[n]) + Math.abs(v[0][n] - limit.v[n])),
      );
    const gaps = paths.map((each) => average(each.map(gap)));
    const { slope, series } = powerLaw("BPS", epsilons, gaps);
    const ending = fluidLimit({ ...general, time: 3, points: 1 });
    const speeds: Panel = {
      title: "The fast speed, at ε = 0.01",
      x: { label: "time" },
      y: { label: "|v₂|" },
      series: [
        { label: "BPS", kind: "line", x: paths[1][0].times, y: paths[1][0].v[1].map(Math.abs) },
        {
          label: "fluid limit",
          kind: "guide",
          x: [...limit.times],
          y: [...limit.alpha].map(Math.sqrt),
        },
      ],
    };
    const panels = [
      ...epsilons.map((epsilon, k) => orbit(`ε = ${epsilon}`, paths[k][0], limit)),
      speeds,
      {
        title: "Distance from the limit",
        x: ANISOTROPY,
        y: { label: "largest gap", log: true },
        series,
      },
    ];
    return {
      method:
        `${runs} runs to time ${TIME} at each ε, with no refreshment. The gap is the largest |Δy₁| + |Δv₁| from the limit. ` +
        "The last two rows have three fast directions and ε = 1e-6, from y = (0.8, 0.5, −1, 0.3), v = (0.6, 1.1, 0.4, −0.7).",
      rows: [
        ...epsilons.map((epsilon, k) => row(`Gap at ε = ${epsilon}`, gaps[k])),
        row("Slope of log gap", slope, { expected: -0.5, tolerance: 0.2 }),
        row(
          "y₁ at time 3, l = 3",
          { value: end[0].y[0][1] },
          { expected: ending.y[1], tolerance: 0.01 },
        ),
        row(
          "v₁ at time 3, l = 3",
          { value: end[0].v[0][1] },
          { expected: ending.v[1], tolerance: 0.01 },
        ),
      ],
      figures: [{ name: "fluid-limit", title: "BPS and its fluid limit", columns: 3, panels }],
    };
  },
};

export const degenerate: Study = {
  name: "no-refreshment",
  title: "BPS with no refreshment keeps to one orbit",
  async run(lab) {
    const [epsilon, time, count] = [1e-5, 40, 1200];
    const [trapped, free] = await Promise.all(
      [0, 1].map((rate) => bare(lab, epsilon, START, time, count, rate)),
    );
    const limit = fluidLimit({ ...START, time: TIME, points: POINTS });
    const corrected = trapped.times.map(
      (_, n) =>
        conserved({ y: trapped.y.map((each) => each[n]), v: trapped.v.map((each) => each[n]) })
          .energy,
    );
    const printed = corrected.map((energy, n) => 2 * trapped.y[0][n] ** 2 - energy);
    const range = (values: number[]): { value: number } => ({
      value: Math.max(...values) - Math.min(...values),
    });
    const [minus, plus] = ["y₁² − log(κ² − v₁²)", "y₁² + log(κ² − v₁²)"];
    const quantities: Panel = {
      title: "What is conserved",
      x: { label: "time" },
      y: { label: "value" },
      series: [
        { label: minus, kind: "line", x: trapped.times, y: corrected },
        { label: `${plus}, as printed`, kind: "line", x: trapped.times, y: printed },
      ],
    };
    const panels = [
      orbit("No refreshment", trapped, limit),
      orbit("Refreshment at rate 1", free, limit),
      quantities,
    ];
    return {
      method: `One run to time ${time} at ε = ${epsilon}, with no refreshment.`,
      rows: [
        row(`Range of ${minus}`, range(corrected), { expected: 0, tolerance: 0.2 }),
        row(`Range of ${plus}`, range(printed), { paper: 0 }),
      ],
      figures: [
        { name: "no-refreshment", title: "Without refreshment BPS is trapped", columns: 3, panels },
      ],
    };
  },
};
