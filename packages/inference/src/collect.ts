// Draws from the chains in rounds, until a count, an ESS or a time is reached.

import { checkStorage, MOST_STORED, type Warning } from "@carom/core";
import { leastEss, type Statistics, statistics } from "@carom/diagnostics";
import type { ChainResult } from "./chain.ts";
import type { Chains } from "./executor.ts";
import type { Settings } from "./settings.ts";
import { MOST_RHAT } from "./warnings.ts";

/** `ess` gives up at this many times the draws that it should need. */
const PATIENCE = 20;
/** A run against the clock keeps at least this many draws, however long warm-up took. */
const FIRST_DRAWS = 20;
/** What a run against the clock sets aside for summarising each stored number. */
const SUMMARY_SECONDS = 1e-6;

export interface Collected {
  results: ChainResult[];
  statistics: Statistics[];
  /** Why the run stopped short of what was asked, if it did. */
  warnings: Warning[];
}

/** The draws of the k-th variable, as a view for each chain. */
export function drawsOf(results: readonly ChainResult[], k: number): Float64Array[] {
  return results.map(({ draws, logDensities: { length } }) =>
    draws.subarray(k * length, (k + 1) * length),
  );
}

/** One chain's batches as one result, whose counts and times are the last batch's. */
function join(batches: ChainResult[], width: number): ChainResult {
  if (batches.length === 1) return batches[0];
  const count = batches.reduce((sum, batch) => sum + batch.logDensities.length, 0);
  const draws = new Float64Array(width * count);
  const logDensities = new Float64Array(count);
  let at = 0;
  for (const batch of batches) {
    logDensities.set(batch.logDensities, at);
    for (let k = 0; k < width; k++) draws.set(drawsOf([batch], k)[0], k * count + at);
    at += batch.logDensities.length;
  }
  return { ...batches[batches.length - 1], draws, logDensities };
}

class Collector {
  kept = 0;
  private readonly chains: Chains;
  private readonly width: number;
  private batches: ChainResult[][];
  /** The wall-clock time that one more draw from every chain takes. */
  private secondsPerDraw = 0;

  constructor(chains: Chains, count: number, width: number) {
    this.chains = chains;
    this.width = width;
    this.batches = Array.from({ length: count }, () => []);
  }

  /** Draws up to `goal`, or until the deadline, which is a reading of `performance.now()`. */
  async drawUntil(goal: number, deadline: number): Promise<void> {
    for (;;) {
      const count = Math.min(goal - this.kept, this.affordable(deadline));
      if (count < 1) return;
      const began = performance.now();
      const total = deadline === Infinity ? goal : this.kept + count;
      const results = await Promise.all(
        this.batches.map((_, k) => this.chains.fill({ id: k + 1, count, total })),
      );
      for (const [k, result] of results.entries()) this.batches[k].push(result);
      // The first round's wall-clock time is mostly warm-up.
      const busy = results.reduce((sum, result) => sum + result.samplingSeconds, 0);
      this.secondsPerDraw = (this.kept === 0 ? busy : (performance.now() - began) / 1000) / count;
      this.kept += count;
    }
  }

  measure(): Omit<Collected, "warnings"> {
    const results = this.batches.map((batches) => join(batches, this.width));
    this.batches = results.map((result) => [result]);
    return {
      results,
      statistics: Array.from({ length: this.width }, (_, k) => statistics(drawsOf(results, k))),
    };
  }

  private affordable(deadline: number): number {
    if (deadline === Infinity) return Infinity;
    if (this.kept === 0) return FIRST_DRAWS;
    const reserve = SUMMARY_SECONDS * this.width * this.batches.length;
    const left = (deadline - performance.now()) / 1000 - reserve * this.kept;
    const count = Math.floor(left / (this.secondsPerDraw + reserve));
    return count < this.kept / 50 ? 0 : Math.min(count, this.kept);
  }
}

/** `width` is the number of variables. The clock runs from `began`. */
export async function collect(
  chains: Chains,
  settings: Settings,
  width: number,
  began: number,
): Promise<Collected> {
  const { ess, seconds = Infinity } = settings;
  const room = Math.floor(MOST_STORED / settings.chains / (width + 1));
  let goal = settings.draws ?? room;
  checkStorage(settings.chains, seconds === Infinity ? goal : FIRST_DRAWS, width);
  const most = Math.min(room, PATIENCE * Math.max(goal, Math.ceil((ess ?? 0) / settings.chains)));

  const collector = new Collector(chains, settings.chains, width);
  for (;;) {
    await collector.drawUntil(Math.min(goal, room), began + 1000 * seconds);
    const measured = collector.measure();
    const finish = (...warnings: Warning[]): Collected => ({ ...measured, warnings });
    const { kept } = collector;
    const outOfTime = kept < Math.min(goal, room);
    if (ess === undefined) {
      if (!outOfTime || settings.draws === undefined) return finish();
      return finish({
        code: "time-limit",
        message: `Time ran out after ${kept} of ${goal} draws from each chain.`,
      });
    }

    const least = leastEss(measured.statistics);
    if (least >= ess && !measured.statistics.some(({ rhat }) => rhat >= MOST_RHAT)) return finish();
    if (outOfTime || kept >= most) {
      const cause = outOfTime ? "time ran out" : "the cap was reached";
      const message =
        `An ESS of ${ess} with every R-hat below ${MOST_RHAT} was not reached: the least ESS was ` +
        `${Math.floor(least)} when ${cause}, at ${kept} draws from each chain.`;
      return finish({ code: "ess-not-reached", message });
    }
    goal = Math.min(most, Math.ceil(kept * Math.max(1.25, Math.min(4, (1.1 * ess) / least || 4))));
  }
}
