// Effective draws per second: the default sampler and the best PDMP one, against Stan's NUTS.

import { filesOf, nonCentredFilesOf, type PosteriorFiles } from "./posterior-files.ts";
import {
  essPerSecond,
  type Fitted,
  fitReference,
  multilevelNames,
  referenceNames,
  seriesNames,
  speedOf,
  tryReference,
} from "./references.ts";
import { hasStan, runStan } from "./stan.ts";
import { geometricMean, median, rounded } from "./timing.ts";

const SEEDS = [1, 2, 3];

/** A fit that does not match counts for nothing, and even exact draws of irt would fail on one seed in seven. */
const MORE_SEEDS = [...SEEDS, 4, 5];

function fitsOf(files: PosteriorFiles, seeds: number[], ...flags: string[]): Fitted[] {
  return seeds.map((seed) => tryReference(files, seed, ["--threads", "1", ...flags]) as Fitted);
}

const typicalSpeed = (runs: Fitted[]): number => median(runs.map(speedOf));

function describe(runs: Fitted[]): string {
  const typical = (key: "evaluationsPerEss" | "warmupSeconds" | "samplingSeconds"): string =>
    rounded(median(runs.map(({ summary }) => summary.cost[key])));
  return (
    `${rounded(typicalSpeed(runs))} ESS/s with ${runs[0].summary.sampler}, ${typical("evaluationsPerEss")} evaluations for each, ` +
    `${typical("warmupSeconds")} s of warm-up, ${typical("samplingSeconds")} s of sampling, ` +
    `${rounded(median(runs.map((run) => run.seconds)))} s and ${rounded(median(runs.map((run) => run.megabytes)))} MB in all`
  );
}

/** Sets the default fit against Stan's, and against a variant of our own. */
function race(
  names: string[],
  seeds: number[],
  variant?: { name: string; fits: (name: string) => Fitted[] },
): void {
  const withStan = names.length > 0 && hasStan();
  const ratios = names.flatMap((name) => {
    const runs = fitsOf(filesOf(name), seeds);
    const speeds = [runs, ...(variant ? [variant.fits(name)] : [])].map(typicalSpeed);
    const [ours, other] = speeds;
    console.log(`${name}: ${describe(runs)}`);
    if (variant)
      console.log(`  ${variant.name}: ${rounded(other)} ESS/s, ${rounded(other / ours)} of that`);
    if (!withStan) return [];
    const stan = runStan(name, SEEDS);
    const pair = speeds.map((speed) => speed / stan.essPerSecond);
    console.log(
      `  Stan (${stan.way}): ${rounded(stan.essPerSecond)} ESS/s, ${rounded(stan.gradientsPerEss)} gradients for each; ratios ${pair.map(rounded).join(" and ")}`,
    );
    return [pair];
  });
  if (ratios.length === 0) return;
  const [ours, other] = ratios[0].map((_, k) =>
    rounded(geometricMean(ratios.map((pair) => pair[k]))),
  );
  console.log(
    `Geometric mean of the ratios: ${ours} by default${variant ? `, and ${other} ${variant.name}` : ""}.`,
  );
}

export function speedBenchmark(): void {
  const names = referenceNames().filter((name) => name !== "longley");
  race(names, SEEDS, {
    name: "with forward",
    fits: (name) => fitsOf(filesOf(name), SEEDS, "--sampler", "forward"),
  });
}

export function multilevelBenchmark(): void {
  race(multilevelNames(), MORE_SEEDS, {
    name: "non-centred by hand",
    fits: (name) => fitsOf(nonCentredFilesOf(name), MORE_SEEDS),
  });
}

export function seriesBenchmark(): void {
  race(seriesNames(), SEEDS);
}

/** Each rival gets twice as long as auto took: one that is slower than that can't be the best. */
export function autoBenchmark(): void {
  for (const name of referenceNames()) {
    const runs = SEEDS.map((seed) => fitReference(name, seed, "--threads", "1"));
    const auto = typicalSpeed(runs);
    const patience = 2 * median(runs.map((run) => run.seconds));
    const once = ["zigzag", "bps", "forward", "boomerang", "hmc", "nuts", "rwm"].map((sampler) => ({
      sampler,
      speed: essPerSecond(name, 1, sampler, patience),
    }));
    const leaders = once.sort((a, b) => b.speed - a.speed).slice(0, 2);
    const [best] = leaders
      .map(({ sampler, speed }) => ({
        sampler,
        speed: median([
          speed,
          ...SEEDS.slice(1).map((seed) => essPerSecond(name, seed, sampler, patience)),
        ]),
      }))
      .sort((a, b) => b.speed - a.speed);
    console.log(
      `${name}: auto ${rounded(auto)}, ${best.sampler} ${rounded(best.speed)}, ratio ${rounded(auto / best.speed)}`,
    );
  }
}
