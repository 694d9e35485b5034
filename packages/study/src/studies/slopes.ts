// Asymptotic variance against 1/ε, for Gaussian and Student-t targets.

import type { Figure } from "@carom/report";
import { costOrder } from "@carom/theory";
import { type Row, row, type Study } from "../findings.ts";
import { ANISOTROPY, ladder, powerLaw } from "./scaling.ts";

const ANGLES = { "0": 0, "π/6": Math.PI / 6, "π/4": Math.PI / 4, "π/3": Math.PI / 3 };
/** `printed` is the paper's slope for y₁² at each angle. */
const CASES = [
  { label: "Gaussian Zig-Zag", sampler: "zigzag", df: undefined, printed: [-0.13, 1, 0.61, 1.06] },
  { label: "Gaussian BPS", sampler: "bps", df: undefined, printed: [0.07, -0.04, -0.08, 0.04] },
  { label: "Student-t Zig-Zag", sampler: "zigzag", df: 4, printed: [0.43, 0.94, 0.8, 0.96] },
  { label: "Student-t BPS", sampler: "bps", df: 4, printed: [0.05, 0.02, 0.08, 0.05] },
] as const;
const FUNCTIONS = [
  ["square", "y₁²"],
  ["bounded", "1/(1 + y₁²)"],
] as const;

export const slopes: Study = {
  name: "slopes",
  title: "Slopes of log asymptotic variance on log(1/ε)",
  async run(lab) {
    const epsilons = lab.sized(ladder(0.1, 0.01, 3), ladder(0.1, 10 ** -2.5, 4));
    const size = {
      judged: "bounded",
      effective: lab.sized(4000, 15_000),
      effort: lab.sized(5e5, 1e7),
    } as const;
    const cells = await Promise.all(
      CASES.flatMap((each) =>
        Object.entries(ANGLES).map(async ([angle, theta], k) => {
          const { sampler, df } = each;
          const runs = await Promise.all(
            epsilons.map((epsilon) =>
              lab.run("mixing", {
                ...lab.motion({ family: { epsilon, theta }, sampler, df }),
                ...size,
              }),
            ),
          );
          return { ...each, angle, theta, paper: each.printed[k], runs };
        }),
      ),
    );

    const rows: Row[] = [];
    const figures = FUNCTIONS.map(([key, formula]): Figure => {
      const laws = cells.map(({ label, sampler, df, angle, theta, paper, runs }) => {
        const law = powerLaw(
          label,
          epsilons,
          runs.map((run) => run.asymptoticVariance[key]),
        );
        const expected = costOrder({ sampler, theta }).mixing;
        // With 4 degrees of freedom y₁² has infinite variance, so no slope is expected of it.
        const isKnown = !Number.isNaN(expected) && !(df && key === "square");
        rows.push(
          row(`${label}, θ = ${angle}, ${formula}`, law.slope, {
            ...(key === "square" && { paper }),
            ...(isKnown && { expected, tolerance: df ? 0.2 : 0.15 }),
          }),
        );
        return law;
      });
      const panels = Object.keys(ANGLES).map((angle) => ({
        title: `θ = ${angle}`,
        x: ANISOTROPY,
        y: { label: "asymptotic variance", log: true },
        series: laws.filter((_, k) => cells[k].angle === angle).flatMap((law) => law.series),
      }));
      return {
        name: `slopes-${key}`,
        title: `Asymptotic variance of ${formula}`,
        columns: 2,
        panels,
      };
    });
    for (const { label } of CASES.filter(({ df }) => df)) {
      const shares = cells
        .filter((cell) => cell.label === label)
        .flatMap(({ runs }) => runs.map((run) => run.acceptance));
      rows.push(
        row(`${label}, least thinning acceptance`, { value: Math.min(...shares) }, { paper: 0.4 }),
      );
    }
    return {
      method:
        `One run of at least ${size.effective.toLocaleString("en")} effective draws at each of ${epsilons.length} values of ε, from 0.1 to ` +
        `${Number(epsilons.at(-1)?.toPrecision(3))}. BPS refreshes at rate 1. The Student-t has 4 degrees of freedom, so its y₁² has ` +
        "infinite variance, and those slopes are unstable.",
      rows,
      figures,
    };
  },
};
