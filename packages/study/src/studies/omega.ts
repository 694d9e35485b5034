// The diffusion coefficient Ω(θ): the formula against two kinds of simulation.

import { dot } from "@carom/core";
import type { Axis, Series } from "@carom/report";
import { type Estimate, longRunCovariance, omega } from "@carom/theory";
import { row, type Study } from "../findings.ts";
import type { Lab } from "../lab.ts";
import { dots } from "./scaling.ts";

const EPSILON = 0.001;
/** π over each of these is an angle that is tabulated. */
const DIVISORS = [24, 12, 8, 6, 5];
/** A batch on the fast clock. It is several times g's longest correlation time at these angles. */
const BATCH = 120;

async function fromPath(lab: Lab, theta: number, count: number): Promise<Estimate> {
  const motion = lab.motion({ family: { epsilon: EPSILON, theta }, sampler: "zigzag" });
  const { positions } = await lab.run("grid", { ...motion, spacing: BATCH * EPSILON, count });
  const y = (n: number): number => dot(motion.slowAxis, positions.subarray(2 * n, 2 * n + 2));
  const changes = new Float64Array(count).map((_, n) => y(n + 1) - y(n));
  return longRunCovariance(changes, changes, BATCH * EPSILON ** 2);
}

async function fromFastProcess(lab: Lab, theta: number, batches: number): Promise<Estimate> {
  const { diffusion, diffusionError } = await lab.run("zigzagLimit", {
    theta,
    batches,
    seed: lab.seed,
  });
  return { value: diffusion[0][0], standardError: diffusionError[0][0] };
}

function curve(last: number, count: number): Series {
  const x = Array.from({ length: count + 1 }, (_, n) => (last * n) / count);
  return { label: "formula", kind: "line", x, y: x.map(omega) };
}

export const omegaStudy: Study = {
  name: "omega",
  title: "Zig-Zag's diffusion coefficient Ω(θ)",
  async run(lab) {
    const count = lab.sized(30_000, 300_000);
    const further = lab.sized([], [0.19, 0.32, 0.46, 0.58, 0.68, 0.72]);
    const angles = [...DIVISORS.map((divisor) => Math.PI / divisor), ...further];
    const routes = { trajectories: fromPath, "fast process": fromFastProcess };
    const found = await Promise.all(
      Object.entries(routes).map(async ([name, route]) => ({
        name,
        estimates: await Promise.all(angles.map((theta) => route(lab, theta, count))),
      })),
    );
    const rows = found.flatMap(({ name, estimates }) =>
      DIVISORS.map((divisor, k) => {
        const expected = omega(angles[k]);
        return row(`Ω(π/${divisor}), from ${name}`, estimates[k], {
          paper: expected,
          expected,
          tolerance: 0.05 * expected,
        });
      }),
    );
    const y: Axis = { label: "Ω", domain: [0, 25] };
    const ticks = (step: number, names: string): Axis => ({
      label: "θ",
      ticks: names.split(" ").map((name, k) => [k * step, name]),
    });
    const panels = [
      {
        title: "Infinite at each multiple of π/4",
        x: ticks(Math.PI / 2, "0 π/2 π 3π/2 2π"),
        y,
        series: [curve(2 * Math.PI, 1600)],
      },
      {
        title: "Formula and simulation",
        x: ticks(Math.PI / 12, "0 π/12 π/6 π/4"),
        y,
        series: [
          curve(Math.PI / 4, 400),
          ...found.map(({ name, estimates }) => dots(name, angles, estimates)),
        ],
      },
    ];
    return {
      method:
        `The long-run variance of y₁'s changes over ${count.toLocaleString("en")} batches: on Zig-Zag's own path at ` +
        `ε = ${EPSILON}, and in the fast process, which has no ε.`,
      rows,
      figures: [{ name: "omega", title: "Zig-Zag's diffusion coefficient", columns: 2, panels }],
    };
  },
};
