// Finds draws that have been changed since their run finished.

import { join } from "node:path";
import { listed, type Warning } from "@carom/core";
import { drawsOf, type Summary, type Table } from "@carom/inference";
import { digest, type Manifest } from "@carom/io";

type Chain = Table & { id: number };

/** Of a chain's first draws. It is of their values, so it does not depend on how a file spells them. */
function checksumOf({ draws, logDensities }: Table, count: number): string {
  const { length } = logDensities;
  const values = new Float64Array(count);
  const sums = Array.from({ length: draws.length / length + 1 }, (_, k) => {
    const series = k === 0 ? logDensities : draws.subarray((k - 1) * length, k * length);
    for (let n = 0; n < count; n++)
      values[n] = Number.isNaN(series[n]) ? Number.MAX_VALUE : series[n] + 0;
    return digest(new Uint8Array(values.buffer));
  });
  return digest(Buffer.concat(sums)).toString("hex", 0, 12);
}

export function checksumsOf(chains: readonly Chain[], draws: number): Manifest["checksums"] {
  const sums = chains.map((chain) => [chain.id, checksumOf(chain, draws)]);
  return { draws, chains: Object.fromEntries(sums) };
}

/** A folder of format version 1 has no checksums, but its summary has each variable's mean. */
function hasOtherMeans({ variables, draws, chainIds }: Summary, all: readonly Chain[]): boolean {
  const chains = all.filter(
    ({ id, logDensities }) => chainIds.includes(id) && logDensities.length >= draws,
  );
  if (chains.length < chainIds.length) return false;
  return variables.some(({ mean, sd }, k) => {
    let shift = 0;
    for (const series of drawsOf(chains, k))
      for (let n = 0; n < draws; n++) shift += series[n] - mean;
    const slack = 1e-11 * (Math.abs(mean) + sd);
    return Number.isFinite(mean) && Math.abs(shift) / (draws * chains.length) > slack;
  });
}

/** Changed draws keep their old checksums, and so their warning. Where there were none, these match nothing. */
export function keptChecksums({ checksums, summary }: Manifest): Manifest["checksums"] {
  if (checksums) return checksums;
  const { draws, chainIds } = summary as Summary;
  return { draws, chains: Object.fromEntries(chainIds.map((id) => [id, "changed"])) };
}

export const CHANGED = "changed-draws";

export function changedDraws(
  path: string,
  { checksums, summary }: Manifest,
  chains: readonly Chain[],
): Warning[] {
  let files = !checksums && summary && hasOtherMeans(summary as Summary, chains) ? [path] : [];
  if (checksums) {
    files = chains
      .filter(
        ({ id, logDensities }) => checksums.chains[id] && logDensities.length >= checksums.draws,
      )
      .filter((chain) => checksumOf(chain, checksums.draws) !== checksums.chains[chain.id])
      .map(({ id }) => join(path, `chain-${id}.csv`));
  }
  const message = `The draws in ${listed(files)} have been changed since the run wrote them, so this summary can't be trusted. Put the original files back, or fit the model again.`;
  return files.length > 0 ? [{ code: CHANGED, message }] : [];
}
