// What the sampler's own columns in Stan's CSV files say is wrong with a run.

import type { Warning } from "@carom/core";
import type { ReadChain } from "./read-chain.ts";

/** A few trajectories that are cut short cost little, and bias nothing. */
const MOST_CUT_SHORT = 0.01;

function countWhere(
  { rows, names }: ReadChain,
  column: string,
  holds: (value: number) => boolean,
): number {
  const place = names.indexOf(column);
  let count = 0;
  if (place >= 0)
    for (const block of rows)
      for (let at = place; at < block.length; at += names.length) if (holds(block[at])) count++;
  return count;
}

/** RStan has its own name for it. */
function maxDepthOf({ config }: ReadChain): number {
  return Number((config.get("max_depth") ?? config.get("max_treedepth"))?.value ?? 10);
}

export function transitionWarnings(chains: readonly ReadChain[]): Warning[] {
  const total = (count: (chain: ReadChain) => number): number =>
    chains.reduce((sum, chain) => sum + count(chain), 0);
  const draws = total((chain) => countWhere(chain, "lp__", () => true));
  const divergent = total((chain) => countWhere(chain, "divergent__", (flag) => flag > 0));
  const cutShort = total((chain) => {
    const most = maxDepthOf(chain);
    return countWhere(chain, "treedepth__", (depth) => depth >= most);
  });
  const share = (count: number): string =>
    `${count} of ${draws} draws (${Number(((100 * count) / draws).toPrecision(2))}%)`;
  const warnings: Warning[] = [];
  if (divergent > 0)
    warnings.push({
      code: "divergences",
      message:
        `${share(divergent)} followed a divergent transition, so the results may be biased. ` +
        "Raise the target acceptance rate, or reparameterise the model.",
    });
  if (cutShort > MOST_CUT_SHORT * draws)
    warnings.push({
      code: "max-treedepth",
      message:
        `${share(cutShort)} hit the maximum tree depth of ${maxDepthOf(chains[0])}, so the chains ` +
        "explore slowly. Raise that limit, use a dense metric, or reparameterise the model.",
    });
  return warnings;
}
