// The case that the paper leaves open: Zig-Zag at θ = π/4.
//
// There a velocity along the ridge leaves y₂ as it is, and lasts a time of about ε/|y₂|. So the
// lengths of flights have a tail of index 2, cut off at about 1, and their variance grows as
// log(1/ε). That puts (4/√π) log(1/ε), plus a constant, in the place of Ω.

import type { Panel, Series } from "@carom/report";
import { row, type Study } from "../findings.ts";
import type { Motion } from "../tasks/motion.ts";
import { ANISOTROPY, dots, ladder, lineThrough, powerLaw } from "./scaling.ts";

const GROWTH = 4 / Math.sqrt(Math.PI);
const FLIGHT_EPSILON = 1e-4;
const DIAGONAL = "θ = π/4";

export const diagonal: Study = {
  name: "diagonal",
  title: "Zig-Zag on a diagonal ridge",
  async run(lab) {
    const epsilons = lab.sized(ladder(0.1, 0.004, 3), ladder(0.03, 0.001, 4));
    const size = {
      judged: "linear",
      effective: lab.sized(2000, 10_000),
      effort: lab.sized(3e6, 1e8),
    } as const;
    const count = lab.sized(2e6, 1e8);
    const reaches = ladder(1, 1000, 13);
    const lengths = reaches.map((reach) => reach * FLIGHT_EPSILON);
    const motion = (epsilon: number, theta: number): Motion =>
      lab.motion({ family: { epsilon, theta }, sampler: "zigzag" });
    const [runs, tails] = await Promise.all([
      Promise.all(
        epsilons.map((epsilon) => lab.run("mixing", { ...motion(epsilon, Math.PI / 4), ...size })),
      ),
      Promise.all(
        [4, 6].map((divisor) =>
          lab.run("flights", { ...motion(FLIGHT_EPSILON, Math.PI / divisor), count, lengths }),
        ),
      ),
    ]);

    const variances = runs.map((run) => run.asymptoticVariance.linear);
    const law = powerLaw(DIAGONAL, epsilons, variances);
    // An Ornstein–Uhlenbeck process on the clock εt has asymptotic variance 4 / (ε Ω).
    const omegas = variances.map(({ value, standardError }, k) => ({
      value: 4 / (epsilons[k] * value),
      standardError: (4 * standardError) / (epsilons[k] * value * value),
    }));
    const x = epsilons.map((epsilon) => 1 / epsilon);
    const growth = lineThrough(x.map(Math.log), omegas);
    // Of the flights over 10 ε, the share that are over 100 ε is 10 to the minus the index.
    const [some, few] = [4, 8].map((k) => tails[0][k]);
    const index = {
      value: Math.log10(some / few),
      standardError: Math.LOG10E / Math.sqrt(few * count),
    };

    const shares = [DIAGONAL, "θ = π/6"].map(
      (label, k): Series => ({ label, kind: "line", x: reaches, y: tails[k] }),
    );
    const panels: Panel[] = [
      {
        title: "Mixing",
        x: ANISOTROPY,
        y: { label: "asymptotic variance of y₁", log: true },
        series: law.series,
      },
      {
        title: "Ω grows as log(1/ε)",
        x: ANISOTROPY,
        y: { label: "4 / (ε × asymptotic variance)" },
        series: [
          { label: DIAGONAL, kind: "line", x, y: x.map((each) => growth.at(Math.log(each))) },
          dots(DIAGONAL, x, omegas),
        ],
      },
      {
        title: "Jumps",
        x: { label: "change in y₁, over ε", log: true },
        y: { label: "share of flights that go further", log: true },
        series: shares,
      },
    ];
    return {
      method:
        `The asymptotic variance of y₁ from ε = 0.1 to ${Number(epsilons.at(-1)?.toPrecision(3))}, and the lengths of ` +
        `${count.toLocaleString("en")} straight flights at ε = ${FLIGHT_EPSILON}. The paper's slope is for y₁².`,
      rows: [
        row("Slope of log asymptotic variance", law.slope, { paper: 0.61 }),
        row("Growth of Ω with log(1/ε)", growth, { expected: GROWTH }),
        row("Tail index of the jumps", index, { expected: 2, tolerance: 0.2 }),
      ],
      figures: [{ name: "diagonal", title: "Zig-Zag at θ = π/4", columns: 3, panels }],
    };
  },
};
