// The paper's pictures of paths.

import { mcseMean, mean } from "@carom/diagnostics";
import type { Panel } from "@carom/report";
import { toY } from "@carom/theory";
import { type Row, row, type Study } from "../findings.ts";
import type { Lab, Setup } from "../lab.ts";

export interface Path {
  times: number[];
  /** An array of values for each coordinate. */
  y: number[][];
  v: number[][];
}

export async function pathOf(lab: Lab, setup: Setup, time: number, count: number): Promise<Path> {
  const motion = lab.motion(setup);
  const d = motion.position.length;
  const { positions, velocities } = await lab.run("grid", {
    ...motion,
    spacing: time / count,
    count,
  });
  const times = Array.from({ length: count + 1 }, (_, n) => (time * n) / count);
  const ys = times.map((_, n) => toY(setup.family, positions.subarray(n * d, (n + 1) * d)));
  const axes = [...motion.position.keys()];
  return {
    times,
    y: axes.map((i) => ys.map((y) => y[i])),
    v: axes.map((i) => times.map((_, n) => velocities[n * d + i])),
  };
}

function trace(title: string, label: string, x: number[], y: number[]): Panel {
  const kind = label.startsWith("v") ? "steps" : "line";
  return {
    title,
    x: { label: "time" },
    y: { label, ...(kind === "steps" && { domain: [-1, 1] }) },
    series: [{ label: "path", kind, x, y }],
  };
}

const ANGLES = { "0": 0, "π/6": Math.PI / 6, "π/4": Math.PI / 4 };
const EPSILON = 0.01;

export const zigzagPaths: Study = {
  name: "zigzag-paths",
  title: "Zig-Zag's paths at three angles",
  async run(lab) {
    const columns = await Promise.all(
      Object.entries(ANGLES).map(async ([name, theta]) => {
        const setup = { family: { epsilon: EPSILON, theta }, sampler: "zigzag" };
        const [long, short] = await Promise.all([
          pathOf(lab, setup, 50, 800),
          pathOf(lab, setup, 0.5, 500),
        ]);
        return [
          trace(`θ = ${name}`, "y₁", long.times, long.y[0]),
          trace("", "y₂", short.times, short.y[1]),
          trace("", "v₁", short.times, short.v[0]),
          trace("", "v₂", short.times, short.v[1]),
        ];
      }),
    );
    const panels = columns[0].flatMap((_, k) => columns.map((column) => column[k]));
    return {
      method: `One stationary run at each angle, with ε = ${EPSILON}. y₂ and the velocity are shown for the first hundredth of it.`,
      rows: await Promise.all(
        Object.entries(ANGLES).map(([name, theta]) =>
          fastVariance(lab, `θ = ${name}`, "zigzag", theta),
        ),
      ),
      figures: [
        {
          name: "zigzag-paths",
          title: `Zig-Zag at ε = ${EPSILON}: only y₁ is slow`,
          columns: 3,
          panels,
        },
      ],
    };
  },
};

/** The fast coordinate reaches its law in a time in which the slow one need not. */
async function fastVariance(lab: Lab, label: string, sampler: string, theta: number): Promise<Row> {
  const { y } = await pathOf(lab, { family: { epsilon: EPSILON, theta }, sampler }, 1000, 5000);
  const squares = Float64Array.from(y[1], (value) => value * value);
  const measured = { value: mean(squares), standardError: mcseMean([squares]) };
  return row(`Variance of y₂, ${label}`, measured, { paper: 1, expected: 1, tolerance: 0.1 });
}

export const bpsPaths: Study = {
  name: "bps-paths",
  title: "BPS's fast paths",
  async run(lab) {
    const family = { epsilon: EPSILON, theta: 0 };
    const setup = {
      family,
      sampler: "bps",
      options: { refreshRate: 0 },
      y: [1, 0.5],
      velocity: [0.6, 0.8],
    };
    const { times, y, v } = await pathOf(lab, setup, 4, 2000);
    const panels = [
      trace("The sign of v₂ is fast, and its size is slow", "v₂", times, v[1]),
      trace("y₂ is fast", "y₂", times, y[1]),
    ];
    return {
      method: `One run with ε = ${EPSILON} and no refreshment. The variance is from a longer one, with refreshment at rate 1.`,
      rows: [await fastVariance(lab, "BPS", "bps", 0)],
      figures: [{ name: "bps-paths", title: `BPS at ε = ${EPSILON}`, columns: 2, panels }],
    };
  },
};
