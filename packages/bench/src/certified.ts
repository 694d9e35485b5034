// What certified bounds cost, against estimated ones.

import { fitReference, referenceNames } from "./references.ts";
import { geometricMean, rounded } from "./timing.ts";

/** Certified bounds refuse its nearly singular Cholesky factor. */
const TOO_LOOSE = "gp_poisson";

export function certifiedBenchmark(): void {
  const ratios = referenceNames()
    .filter((name) => name !== TOO_LOOSE)
    .map((name) => {
      const [estimated, certified] = ["estimated", "certified"].map((bounds) =>
        fitReference(
          name,
          1,
          ...`--sampler zigzag --bounds ${bounds} --ess 2000 --threads 1`.split(" "),
        ),
      );
      const { cost } = certified.summary;
      const ratio = cost.essPerSecond / estimated.summary.cost.essPerSecond;
      console.log(
        `${name}: ${certified.faults[0] ?? "matches"}, ESS/s ratio ${rounded(ratio)}, acceptance ${cost.acceptance.toFixed(2)}, ` +
          `${cost.boundViolations} violations, memory ratio ${rounded(certified.megabytes / estimated.megabytes)}`,
      );
      return ratio;
    });
  if (ratios.length > 0) console.log(`Geometric mean: ${rounded(geometricMean(ratios))}`);
}
