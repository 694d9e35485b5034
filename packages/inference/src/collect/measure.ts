// The statistics of what the chains have drawn.

import { CaromError, type Warning } from "@carom/core";
import type { Statistics } from "@carom/diagnostics";
import { breather } from "../pause.ts";
import type { Summariser } from "../spikes/summary.ts";
import type { ChainResult, Chains } from "./chains.ts";
import { drawsOf } from "./kept.ts";

export interface Collected {
  results: ChainResult[];
  /** The statistics are of this many draws from each chain. */
  count: number;
  statistics: Statistics[];
  /** Why the run stopped short of what was asked, if it did. */
  warnings: Warning[];
}

/** This many numbers can be summarised in a small part of a second. */
const QUICK = 150_000;

function failures(chains: Chains): Warning[] {
  return chains.all.flatMap(({ id, fault }) => {
    const message =
      `Chain ${id} failed and is left out, so these results can't be trusted: the others may ` +
      `have missed the region where it failed. ${fault?.message}`;
    return fault ? [{ code: "chain-failed", message }] : [];
  });
}

/** Of each chain's first `count` draws; or nothing, if the signal comes first. */
export async function measure(
  chains: Chains,
  width: number,
  count: number,
  statistics: Summariser,
): Promise<Collected | undefined> {
  const breathe = breather();
  const results: ChainResult[] = [];
  const found: Statistics[] = [];
  for (const chain of chains.sound) {
    if (chains.isAborted) return undefined;
    results.push(chain.result(count));
    await breathe();
  }
  for (let k = 0; k < width; k++) {
    if (chains.isAborted) return undefined;
    found.push(statistics(drawsOf(results, k), k));
    await breathe();
  }
  return { results, count, statistics: found, warnings: failures(chains) };
}

/** A quick look at a run that was stopped. The results hold every draw, unless a keeper does. */
export function glance(chains: Chains, width: number, statistics: Summariser): Collected {
  const begun = chains.sound.filter(({ kept }) => kept.count > 0);
  if (begun.length === 0) throw inWarmup();
  const count = begun.reduce((least, { kept }) => Math.min(least, kept.count), Infinity);
  let every = begun.reduce((most, { kept }) => Math.max(most, kept.stride), 1);
  while (count / every > Math.max(16, QUICK / width / begun.length)) every *= 2;
  const thinned = begun.map((chain) => chain.result(count, every));
  const message =
    `The run was stopped early. This summary is of the first ${count} draws of ${begun.length} of ` +
    `its ${chains.all.length} chains${every > 1 ? `. To be quick it takes one draw in ${every}, which understates the ESS` : ""}.`;
  return {
    results: begun.map((chain, k) => (chain.keeper ? thinned[k] : chain.result(chain.kept.count))),
    count,
    statistics: Array.from({ length: width }, (_, k) => statistics(drawsOf(thinned, k), k)),
    warnings: [{ code: "interrupted", message }, ...failures(chains)],
  };
}

export function inWarmup(): CaromError {
  return new CaromError("interrupted", "The run was stopped in warm-up, before it had any draws.");
}
