// Events for each unit of time, against the corrected formulas.

import { mean, variance } from "@carom/diagnostics";
import type { FamilyOptions } from "@carom/targets";
import { type Estimate, expectedEvents } from "@carom/theory";
import { row, type Study } from "../findings.ts";
import type { Lab } from "../lab.ts";
import { ANISOTROPY, dots, ladder } from "./scaling.ts";

interface Case {
  label: string;
  sampler: "zigzag" | "bps";
  family(epsilon: number): FamilyOptions;
}

const CASES: Case[] = [
  {
    label: "Zig-Zag, θ = π/6",
    sampler: "zigzag",
    family: (epsilon) => ({ epsilon, theta: Math.PI / 6 }),
  },
  ...[1, 2, 5].map((l) => ({
    label: `BPS, l = ${l}`,
    sampler: "bps" as const,
    family: (epsilon: number) => ({ epsilon, slow: [1], fast: new Array<number>(l).fill(1) }),
  })),
];

const RUNS = 10;
const EPSILONS = ladder(0.1, 0.001, 3);

/** ε times the rate of flips or bounces. Refreshment leaves that as it is, and quickens its estimate. */
async function scaledRate(lab: Lab, { sampler, family }: Case, epsilon: number): Promise<Estimate> {
  const refreshRate = sampler === "bps" ? 0.1 / epsilon : 0;
  const time = lab.sized(1e5, 1e6) * epsilon;
  const motion = lab.motion({ family: family(epsilon), sampler, options: { refreshRate } });
  const rates = await Promise.all(
    Array.from({ length: RUNS }, async (_, k) => {
      const { work } = await lab.run("grid", {
        ...motion,
        stream: `${k} ${motion.stream}`,
        spacing: time,
        count: 1,
      });
      return epsilon * (work.events / time - refreshRate);
    }),
  );
  const all = Float64Array.from(rates);
  return { value: mean(all), standardError: Math.sqrt(variance(all) / RUNS) };
}

export const eventRates: Study = {
  name: "event-rates",
  title: "Events for each unit of time",
  async run(lab) {
    const found = await Promise.all(
      CASES.map((each) => Promise.all(EPSILONS.map((epsilon) => scaledRate(lab, each, epsilon)))),
    );
    const formula = ({ sampler, family }: Case, epsilon: number): number =>
      epsilon * expectedEvents({ ...family(epsilon), sampler, refreshRate: 0 }).exact;
    const rows = CASES.map((each, k) => {
      const expected = formula(each, EPSILONS[2]);
      return row(`ε × rate, ${each.label}`, found[k][2], {
        paper: expected / 2,
        expected,
        tolerance: 0.02 * expected,
      });
    });
    const fine = ladder(0.1, 0.001, 30);
    const series = CASES.flatMap((each, k) => [
      {
        label: each.label,
        kind: "line" as const,
        x: fine.map((e) => 1 / e),
        y: fine.map((e) => formula(each, e)),
      },
      dots(
        each.label,
        EPSILONS.map((e) => 1 / e),
        found[k],
      ),
    ]);
    const panel = {
      title: "Lines are the corrected formulas",
      x: ANISOTROPY,
      y: { label: "ε × rate", domain: [0, 1] as [number, number] },
      series,
    };
    return {
      method: `Flips or bounces, less any refreshments, in ${RUNS} runs. The table is at ε = 0.001.`,
      rows,
      figures: [
        { name: "event-rates", title: "Event rates grow as 1/ε", columns: 1, panels: [panel] },
      ],
    };
  },
};
