// Effective draws per second: the default sampler and the best PDMP one, against Stan's NUTS.

import { essPerSecond, fitReference, referenceNames } from "./references.ts";
import { hasStan, runStan, stanCompileSeconds } from "./stan.ts";
import { geometricMean, median, rounded } from "./timing.ts";

const SEEDS = [1, 2, 3];
const LINEAR = ["kilpisjarvi", "earnings", "kidiq", "diamonds", "ar5"];

function typical(name: string, sampler: string): number {
  return median(SEEDS.map((seed) => essPerSecond(name, seed, sampler)));
}

export function speedBenchmark(): void {
  const names = referenceNames().filter((name) => name !== "longley");
  const compiling = names.length > 0 && hasStan() ? stanCompileSeconds() : undefined;
  if (compiling) console.log(`Stan compiles its smallest program in ${rounded(compiling)} s.`);
  const ratios = names.flatMap((name) => {
    const [auto, forward] = [typical(name, "auto"), typical(name, "forward")];
    const whole = fitReference(name, 1, "--threads", "2");
    const ours =
      `${name}: ESS/s ${rounded(auto)} (auto: ${whole.summary.sampler}), ${rounded(forward)} (forward); ` +
      `on two threads the command took ${rounded(whole.seconds)} s and ${Math.round(whole.megabytes)} MB`;
    console.log(ours);
    if (!compiling) return [];
    const stan = runStan(name, SEEDS);
    const ratio = { name, auto: auto / stan.essPerSecond, forward: forward / stan.essPerSecond };
    console.log(
      `  Stan ${rounded(stan.essPerSecond)} (${stan.metric}): ratios ${rounded(ratio.auto)} and ${rounded(ratio.forward)}; ` +
        `an answer ${rounded((compiling + stan.seconds) / whole.seconds)} times sooner`,
    );
    return [ratio];
  });
  if (ratios.length === 0) return;
  const overall = (key: "auto" | "forward", among = names): string =>
    rounded(
      geometricMean(ratios.filter(({ name }) => among.includes(name)).map((each) => each[key])),
    );
  console.log(
    `Geometric means: auto ${overall("auto")}, auto on the linear regressions ${overall("auto", LINEAR)}, forward ${overall("forward")}.`,
  );
}

/** Each rival gets twice as long as auto took: one that is slower than that can't be the best. */
export function autoBenchmark(): void {
  for (const name of referenceNames()) {
    const runs = SEEDS.map((seed) => fitReference(name, seed, "--threads", "1"));
    const auto = median(
      runs.map(({ summary, faults }) => (faults.length > 0 ? 0 : summary.cost.essPerSecond)),
    );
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
