// The same costs after Carom's warm-up.

import { mean, variance } from "@carom/diagnostics";
import { callingThread, executorModule, prepare, Run } from "@carom/inference";
import type { Estimate } from "@carom/theory";
import { row, type Study } from "../findings.ts";
import type { Lab } from "../lab.ts";
import { ANISOTROPY, ladder, powerLaw } from "./scaling.ts";

const SAMPLERS = {
  zigzag: "Zig-Zag",
  bps: "BPS",
  forward: "Forward event-chain",
  nuts: "NUTS",
  rwm: "RWM",
};
const EPSILONS = ladder(0.1, 1e-6, 6);

async function cost(lab: Lab, sampler: string, epsilon: number, seeds: number): Promise<Estimate> {
  const spec = lab.spec({ epsilon, theta: Math.PI / 6 });
  const costs = new Float64Array(seeds);
  for (const k of costs.keys()) {
    const seed = 1000 * lab.seed + 100 * EPSILONS.indexOf(epsilon) + k;
    const run = new Run({ sampler, seed }, executorModule(callingThread));
    costs[k] = (await run.execute(prepare(spec, performance.now()))).summary.cost.evaluationsPerEss;
    // Other studies' threads are waiting to be given work.
    await new Promise((resolve) => setTimeout(resolve));
  }
  return { value: mean(costs), standardError: Math.sqrt(variance(costs) / seeds) };
}

export const warmUp: Study = {
  name: "warm-up",
  title: "Cost after warm-up",
  async run(lab) {
    const seeds = lab.sized(3, 20);
    const found: [string, Estimate[]][] = [];
    for (const [sampler, label] of Object.entries(SAMPLERS)) {
      const costs: Estimate[] = [];
      for (const epsilon of EPSILONS) costs.push(await cost(lab, sampler, epsilon, seeds));
      found.push([label, costs]);
    }
    const rows = found.map(([label, costs]) => {
      const sorted = costs.toSorted((a, b) => a.value - b.value);
      const [least, most] = [sorted[0], sorted[sorted.length - 1]];
      const value = most.value / least.value;
      const standardError =
        value * Math.hypot(...[least, most].map((each) => each.standardError / each.value));
      return row(
        `${label}: most cost over least`,
        { value, standardError },
        { expected: 1, tolerance: 1 },
      );
    });
    const series = found.flatMap(([label, costs]) => powerLaw(label, EPSILONS, costs).series);
    const panel = {
      title: "",
      x: ANISOTROPY,
      y: { label: "evaluations for each effective draw", log: true },
      series,
    };
    return {
      method: `sample() with its defaults, on the Gaussian at θ = π/6, from ε = 0.1 to 1e-6. Each cost is a mean over ${seeds} seeds.`,
      rows,
      figures: [
        {
          name: "warm-up",
          title: "After warm-up, cost does not depend on ε",
          columns: 1,
          panels: [panel],
        },
      ],
    };
  },
};
