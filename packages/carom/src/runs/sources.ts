// Finds the chains in run folders and in CSV files, and checks that they belong together.

import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { CaromError, show } from "@carom/core";
import { chainIdsOf, type Summary } from "@carom/inference";
import {
  attempt,
  faultAt,
  MANIFEST,
  type Manifest,
  type ReadChain,
  readChain,
  readManifest,
} from "@carom/io";
import { elementNames } from "@carom/targets";

/** A run's folder, or one CSV file. */
export interface Source {
  path: string;
  manifest?: Manifest;
  /** The folder's own, once it has finished. */
  summary?: Summary;
  chains: ReadChain[];
}

export function setting({ config }: ReadChain, ...keys: string[]): string | undefined {
  return keys.map((key) => config.get(key)?.value).find((value) => value !== undefined);
}

export function countOf({ rows, names }: ReadChain): number {
  return rows.reduce((sum, block) => sum + block.length, 0) / (names.length || 1);
}

function checkNames(chain: ReadChain, expected: string[], owner: string): void {
  const names = chain.names.slice(chain.own);
  const at = [...names, undefined].findIndex((name, k) => name !== expected[k]);
  if (at < 0) return;
  const [found, wanted] = [names[at], expected[at]].map((name) =>
    name ? show(name) : "no more variables",
  );
  throw faultAt(
    chain.path,
    chain.headerLine,
    `the header has ${found} where ${owner} has ${wanted}, so they are of different models`,
  );
}

function checkSetting(chain: ReadChain, key: string, expected: unknown, owner: string): void {
  const found = chain.config.get(key);
  if (!found || expected === undefined || found.value === `${expected}`) return;
  const fault =
    key === "model"
      ? `this chain is of a different model, or different data, from ${owner}`
      : `${key} is ${show(found.value)}, where ${owner} has ${show(`${expected}`)}`;
  throw faultAt(chain.path, found.line, fault);
}

/** JSON has null for what is undefined. */
function storedSummary({ summary }: Manifest): Summary | undefined {
  return summary
    ? JSON.parse(JSON.stringify(summary), (_, value) => value ?? Number.NaN)
    : undefined;
}

function readFolder(path: string): Source {
  const manifest = readManifest(path);
  const summary = storedSummary(manifest);
  const owner = join(path, MANIFEST);
  const chains = (summary?.chainIds ?? chainIdsOf(manifest.settings)).flatMap((id) => {
    const file = join(path, `chain-${id}.csv`);
    const chain = summary || existsSync(file) ? readChain(file, !summary) : undefined;
    if (!chain || (!summary && countOf(chain) === 0)) return [];
    checkNames(chain, manifest.variables.flatMap(elementNames), owner);
    const expected = {
      model: manifest.model,
      seed: manifest.settings.seed,
      id,
      num_samples: summary?.draws,
    };
    for (const [key, value] of Object.entries(expected)) checkSetting(chain, key, value, owner);
    return [chain];
  });
  if (chains.length > 0) return { path, manifest, summary, chains };
  throw new CaromError(
    "file",
    `${path} has no draws yet. If its run has stopped, go on with \`carom resume\`.`,
  );
}

function readPath(path: string): Source[] {
  if (!attempt(`read ${path}`, () => statSync(path)).isDirectory())
    return [{ path, chains: [readChain(path)] }];
  const files = attempt(`read ${path}`, () => readdirSync(path)).sort();
  const tables = files.filter((name) => /\.csv$/i.test(name));
  if (files.includes(MANIFEST) || tables.length === 0) return [readFolder(path)];
  return tables.flatMap((name) => readPath(join(path, name)));
}

export function readSources(paths: readonly string[]): Source[] {
  const sources = paths.flatMap(readPath);
  const chains = sources.flatMap((source) => source.chains);
  const [first] = chains;
  const streams = new Map<string, string>();
  for (const chain of chains) {
    checkNames(chain, first.names.slice(first.own), first.path);
    checkSetting(chain, "model", setting(first, "model"), first.path);
    const [seed, id] = [setting(chain, "seed"), setting(chain, "id", "chain_id")];
    // Some files of one CmdStan run share an id, so without Carom's mark it is the first draws that tell.
    const isOurs = chain.config.has("carom_format_version");
    const stream = isOurs
      ? `${seed} ${id}`
      : chain.rows[0].subarray(0, 4 * chain.names.length).join();
    const earlier = streams.get(stream);
    if (earlier) {
      const which = isOurs ? `chain ${id} of seed ${seed}` : "this chain";
      throw faultAt(
        chain.path,
        chain.config.get("id")?.line ?? 1,
        `${which} is repeated from ${earlier}, and would count twice`,
      );
    }
    streams.set(stream, chain.path);
  }
  return sources;
}
