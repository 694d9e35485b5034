// Events or steps for each effective draw, as a power of 1/ε.

import { type FamilyOptions, readFamily } from "@carom/targets";
import { bestRandomWalk, costOrder } from "@carom/theory";
import { type Findings, row, type Study } from "../findings.ts";
import type { Lab } from "../lab.ts";
import { ANISOTROPY, ladder, powerLaw, skewRotation } from "./scaling.ts";

interface Case {
  paper?: number;
  expected: number;
  label: string;
  sampler: string;
  family(epsilon: number): FamilyOptions;
}

async function exponents(lab: Lab, cases: Case[], name: string, title: string): Promise<Findings> {
  const least = lab.sized(0.014, 0.004);
  const steps = lab.sized(3, 4);
  const size = {
    judged: "linear",
    effective: lab.sized(1000, 1500),
    effort: lab.sized(1e6, 3e7),
  } as const;
  const laws = await Promise.all(
    cases.map(async ({ label, sampler, family: at, expected }) => {
      // A cheaper case can afford a smaller ε, where constant costs no longer bend its line.
      const epsilons = ladder(expected < 2 ? 0.02 : 0.07, least ** (2 / expected), steps);
      const runs = await Promise.all(
        epsilons.map(at).map((family) => {
          const { stepSize } = bestRandomWalk(readFamily(family, name).scales);
          const options = sampler === "rwm" ? { stepSize } : undefined;
          return lab.run("mixing", { ...lab.motion({ family, sampler, options }), ...size });
        }),
      );
      return powerLaw(
        label,
        epsilons,
        runs.map((run) => run.costPerEss),
      );
    }),
  );
  const series = laws.flatMap((law) => law.series);
  const panel = {
    title: "",
    x: ANISOTROPY,
    y: { label: "events or steps for each effective draw", log: true },
    series,
  };
  return {
    method:
      `The slope of log cost on log(1/ε), down to ε = ${least} or less. Cost is events or steps ` +
      "for each effective draw of y₁. RWM takes the step with the largest mean squared jump in y₁.",
    rows: cases.map(({ label, paper, expected }, k) =>
      row(label, laws[k].slope, { paper, expected, tolerance: 0.2 }),
    ),
    figures: [{ name, title, columns: 1, panels: [panel] }],
  };
}

function plane(label: string, sampler: "zigzag" | "bps", theta: number): Case {
  const { cost } = costOrder({ sampler, theta });
  return { label, sampler, family: (epsilon) => ({ epsilon, theta }), paper: cost, expected: cost };
}

function narrow(sampler: "bps" | "rwm", l: number): Case {
  const { cost } = costOrder({ sampler, fastDimensions: l });
  const family = (epsilon: number): FamilyOptions => ({
    epsilon,
    slow: [1],
    fast: new Array<number>(l).fill(1),
  });
  return {
    label: `${sampler.toUpperCase()}, l = ${l}`,
    sampler,
    family,
    paper: cost,
    expected: cost,
  };
}

export const costs: Study = {
  name: "costs",
  title: "The exponents of cost",
  run: (lab) =>
    exponents(
      lab,
      [
        plane("Zig-Zag, θ = π/6", "zigzag", Math.PI / 6),
        plane("Zig-Zag, θ = 0", "zigzag", 0),
        ...[1, 3].map((l) => narrow("bps", l)),
        ...[1, 2, 3].map((l) => narrow("rwm", l)),
      ],
      "costs",
      "Cost with no preconditioning",
    ),
};

export const threeScales: Study = {
  name: "three-scales",
  title: "The exponents of cost with scales 1, √ε and ε",
  async run(lab) {
    const family = (epsilon: number): FamilyOptions => ({
      epsilon,
      slow: [1],
      fast: [epsilon ** -0.5, 1],
      rotation: skewRotation(3),
    });
    // A step of size 1 is accepted with a chance of about √ε × ε.
    const cases = [
      { label: "Zig-Zag", sampler: "zigzag", family, expected: 2 },
      { label: "BPS", sampler: "bps", family, expected: 1 },
      { label: "RWM", sampler: "rwm", family, expected: 1.5 },
    ];
    return exponents(lab, cases, "three-scales", "Cost with scales 1, √ε and ε");
  },
};
