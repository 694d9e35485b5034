// One summary of stored chains.

import { noWork, type Warning } from "@carom/core";
import { costPerSample } from "@carom/diagnostics";
import {
  type Cost,
  drawsOf,
  findWarnings,
  likeliestModels,
  poolCosts,
  type Summary,
  summariserFor,
  type Table,
  tabulate,
} from "@carom/inference";
import { expandPatterns, faultAt, type ReadChain, transitionWarnings } from "@carom/io";
import { elementLabels } from "@carom/targets";
import { CHANGED, changedDraws } from "./checksums.ts";
import { countOf, readSources, type Source, setting } from "./sources.ts";

export interface Stored {
  /** The first folder, or else the first file. */
  lead: Source;
  summary: Summary;
  tables: Table[];
}

/** These are worked out again from the draws. A folder's other warnings stand. */
const FROM_DRAWS = ["rhat", "low-ess", "model-mixing", "not-finite"];

function total({ rows, names }: ReadChain, name: string): number {
  const place = names.indexOf(name);
  let sum = place < 0 ? Number.NaN : 0;
  if (place >= 0)
    for (const block of rows)
      for (let at = place; at < block.length; at += names.length) sum += block[at];
  return sum;
}

/** As much as a CSV file tells. */
function costOf(chain: ReadChain): Cost {
  const { warmupSeconds, samplingSeconds } = chain;
  const unknown = Number.NaN;
  const gradients = total(chain, "n_leapfrog__");
  const none = Number.isNaN(gradients) ? unknown : 0;
  const counts = { gradients, densities: none, events: none, proposals: none };
  const spent = { ...counts, warmupSeconds, samplingSeconds };
  const rest = {
    setupSeconds: unknown,
    bounds: "none",
    boundViolations: 0,
    enclosures: 0,
    rows: unknown,
    acceptance: unknown,
  } as const;
  return { ...rest, ...spent, ...costPerSample(spent, 1, []) };
}

/** Chains are cut to the shortest only where a run is unfinished, or went by the clock or the ESS. */
function commonLength(sources: Source[]): { draws: number; warnings: Warning[] } {
  const chains = sources.flatMap((source) => source.chains);
  const counts = chains.map(countOf);
  const [draws, most] = [Math.min(...counts), Math.max(...counts)];
  const warnings = sources
    .filter(({ manifest, summary }) => manifest && !summary)
    .map(({ path }) => ({
      code: "unfinished",
      message: `The run in ${path} has not finished, so its costs and its sampler's own warnings are not known. \`carom resume\` goes on with it.`,
    }));
  if (draws === most) return { draws, warnings };
  const [shortest, longest] = [draws, most].map((count) => chains[counts.indexOf(count)]);
  if (sources.some(({ manifest }) => !manifest))
    throw faultAt(
      shortest.path,
      shortest.lastLine,
      `the file ends after ${draws} draws, but ${longest.path} has ${most}`,
    );
  const message = `The chains have from ${draws} to ${most} draws. Only the first ${draws} of each are used.`;
  return { draws, warnings: [...warnings, { code: "unequal-chains", message }] };
}

function ownWarnings({ path, summary }: Source, among: number): Warning[] {
  return (summary?.warnings ?? [])
    .filter(({ code }) => !FROM_DRAWS.includes(code))
    .map((warning) =>
      among > 1 ? { ...warning, message: `${path}: ${warning.message}` } : warning,
    );
}

function tableOf({ rows, names, own }: ReadChain, count: number): Table {
  const { logDensities, draws } = tabulate(names.length, count, 1, (onRows) => {
    for (const block of rows) onRows(block);
  });
  return { logDensities, draws: draws.subarray((own - 1) * count) };
}

function changesIn({ path, manifest, summary, chains }: Source): Warning[] {
  // A folder that was resumed after the change has its own warning.
  if (!manifest || summary?.warnings.some(({ code }) => code === CHANGED)) return [];
  const tables = chains.map((chain) => ({
    ...tableOf(chain, countOf(chain)),
    id: Number(setting(chain, "id")),
  }));
  return changedDraws(path, manifest, tables);
}

export function readStored(paths: readonly string[]): Stored {
  const sources = readSources(expandPatterns(paths));
  const chains = sources.flatMap((source) => source.chains);
  const { draws, warnings: lengths } = commonLength(sources);
  const tables = chains.map((chain) => tableOf(chain, draws));
  const lead = sources.find(({ manifest }) => manifest) ?? sources[0];
  const labels = lead.manifest?.variables.flatMap(elementLabels);
  const statistics = summariserFor(lead.manifest?.variables);
  const variables = chains[0].names
    .slice(chains[0].own)
    .map((name, k) => ({ name, label: labels?.[k] ?? name, ...statistics(drawsOf(tables, k), k) }));
  const changed = sources.flatMap(changesIn);
  const only = sources.length === 1 && changed.length === 0 ? lead.summary : undefined;
  // Its own warnings knew more than the draws can tell.
  if (only) return { lead, summary: { ...only, variables }, tables };

  const costs = sources.flatMap((source) => source.summary?.cost ?? source.chains.map(costOf));
  const chainIds = chains.map((chain, k) => Number(setting(chain, "id", "chain_id") ?? k + 1));
  const labelled = variables.map((each) => ({ ...each, name: each.label }));
  const evidence = {
    variables: labelled,
    parameters: [labelled],
    runaways: [],
    work: noWork(),
    bounds: "none" as const,
    capped: false,
    chains: tables.map((table, k) => ({ ...table, id: chainIds[k] })),
  };
  const seeds = new Set(chains.map((chain) => Number(setting(chain, "seed"))));
  const summary: Summary = {
    sampler: [
      ...new Set(
        chains.map(
          (chain) =>
            setting(chain, "carom_sampler", "engine", "sampler_t", "algorithm") ?? "unknown",
        ),
      ),
    ].join(" and "),
    seed: seeds.size === 1 ? [...seeds][0] : Number.NaN,
    chains: chains.length,
    chainIds,
    draws,
    variables,
    ...likeliestModels(lead.manifest?.variables, tables),
    cost: poolCosts(costs, chains.length * draws, variables),
    statistics: {},
    tuning: sources.flatMap((source) => source.summary?.tuning ?? []),
    warnings: [
      ...changed,
      ...findWarnings(evidence),
      ...lengths,
      ...transitionWarnings(sources.flatMap((source) => (source.summary ? [] : source.chains))),
      ...sources.flatMap((source) => ownWarnings(source, sources.length)),
    ],
  };
  return { lead, summary, tables };
}
