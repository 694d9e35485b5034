// The examples whose data the repository holds: the default fit, against NUTS as Stan runs it.

import { type Measured, runSample } from "./process.ts";
import { SIMULATED } from "./series/simulated.ts";
import { geometricMean, rounded } from "./timing.ts";

const EXAMPLES = [
  ["longley.ts", "longley.csv"],
  ["multilevel/lines.ts", "multilevel/lines.csv"],
  ...Object.entries(SIMULATED).map(([name, { file }]) => [`series/${name}.ts`, `series/${file}`]),
];
const AS_STAN = "--sampler nuts --precondition diagonal --reparameterise none --seconds 20".split(
  " ",
);

function describe({ summary: { cost, warnings } }: Measured): string {
  const codes = warnings.map(({ code }) => code).join(", ");
  return `${rounded(cost.essPerSecond)} ESS/s${codes && ` (${codes})`}`;
}

export function examplesBenchmark(): void {
  const ratios = EXAMPLES.map((files) => {
    const [model, data] = files.map((file) => `docs/examples/${file}`);
    const [ours, plain] = [[], AS_STAN].map((flags) =>
      runSample(
        model,
        "--data",
        data,
        "--seed",
        "1",
        "--threads",
        "1",
        "--draws",
        "1000",
        ...flags,
      ),
    );
    const ratio = ours.summary.cost.essPerSecond / plain.summary.cost.essPerSecond;
    console.log(
      `${files[0]}: ${describe(ours)}; with NUTS ${describe(plain)}; ratio ${rounded(ratio)}`,
    );
    return ratio;
  });
  console.log(`Geometric mean of the ratios: ${rounded(geometricMean(ratios))}.`);
}
