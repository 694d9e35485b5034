// Draws from the chains in rounds, until a count, an ESS, a time or a cap on work is reached.

import { MOST_STORED, type Warning } from "@carom/core";
import { leastEss } from "@carom/diagnostics";
import type { Settings } from "../settings.ts";
import type { Summariser } from "../spikes/summary.ts";
import { MOST_RHAT } from "../warnings.ts";
import type { Chains } from "./chains.ts";
import { type Collected, glance, measure } from "./measure.ts";

/** `ess` gives up at this many times the draws that it should need. */
const PATIENCE = 20;
/** A run against the clock keeps at least this many draws, however long warm-up took. */
export const FIRST_DRAWS = 20;
/** What a run against the clock sets aside for summarising each stored number. */
const SUMMARY_SECONDS = 1e-6;

/**
 * Draws up to `goal`, or until the deadline, which is a reading of `performance.now()`.
 * Returns the level reached.
 */
async function drawUntil(
  chains: Chains,
  width: number,
  goal: number,
  deadline: number,
): Promise<number> {
  if (deadline === Infinity) return chains.reach(goal, goal).then(() => goal);
  let level = Math.min(goal, Math.max(FIRST_DRAWS, chains.longest));
  await chains.reach(level, level);
  // That round's wall-clock time was mostly warm-up.
  let secondsPerDraw = chains.sound.reduce(
    (sum, { facts, kept }) => sum + facts?.samplingSeconds / kept.count,
    0,
  );
  const reserve = SUMMARY_SECONDS * width * chains.all.length;
  while (level < goal && !chains.isAborted) {
    const began = performance.now();
    const affordable = ((deadline - began) / 1000 - reserve * level) / (secondsPerDraw + reserve);
    if (affordable < Math.max(1, level / 50)) break;
    const count = Math.min(goal - level, level, Math.floor(affordable));
    level += count;
    await chains.reach(level, level);
    secondsPerDraw = (performance.now() - began) / 1000 / count;
  }
  return level;
}

/** The draws for each chain that this many evaluations would give, going by those so far. */
function drawsWithin(evaluations: number, { results, count }: Collected): number {
  const spent = results.reduce(
    (sum, { work }) => sum + Math.max(work.gradients, work.densities, work.events, work.proposals),
    0,
  );
  const draws = Math.floor((count * evaluations) / spent);
  return draws < 1.05 * count ? count : draws;
}

/**
 * `width` is the number of variables, and the clock runs from `began`. The rounds don't depend on how far
 * the chains had got before, so a resumed run ends where an unbroken one would.
 */
export async function collect(
  chains: Chains,
  settings: Settings,
  width: number,
  summariser: Summariser,
  began: number,
  mostEvaluations?: number,
): Promise<Collected> {
  const { ess, seconds = Infinity } = settings;
  const room = Math.floor(MOST_STORED / settings.chains / (width + 1));
  let goal = Math.min(settings.draws ?? room, room);
  const patience = PATIENCE * Math.max(goal, Math.ceil((ess ?? 0) / settings.chains));
  for (;;) {
    const kept = await drawUntil(chains, width, goal, began + 1000 * seconds);
    const measured = await measure(chains, width, kept, summariser);
    if (!measured) return glance(chains, width, summariser);

    const least = leastEss(measured.statistics);
    const isReached =
      ess === undefined ||
      (least >= ess && !measured.statistics.some(({ rhat }) => rhat >= MOST_RHAT));
    const most = Math.min(
      room,
      mostEvaluations ? drawsWithin(mostEvaluations, measured) : patience,
    );
    const outOfTime = kept < goal;
    if (!isReached && !outOfTime && kept < most) {
      const growth = Math.max(1.25, Math.min(4, (1.1 * ess) / least || 4));
      goal = Math.min(most, Math.ceil(kept * growth));
    } else if (kept < chains.longest) {
      goal = chains.longest;
    } else {
      const cause = outOfTime ? "time ran out" : "the cap was reached";
      const warnings: Warning[] = [...measured.warnings];
      if (!isReached) {
        const message =
          `An ESS of ${ess} with every R-hat below ${MOST_RHAT} was not reached: the smallest ESS was ` +
          `${Math.floor(least)} when ${cause}, at ${kept} draws from each chain.`;
        warnings.push({ code: "ess-not-reached", message });
      } else if (outOfTime && ess === undefined && settings.draws !== undefined) {
        const message = `Time ran out after ${kept} of ${goal} draws from each chain.`;
        warnings.push({ code: "time-limit", message });
      }
      return { ...measured, warnings };
    }
  }
}
