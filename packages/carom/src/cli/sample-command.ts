// `carom sample`.

import { basename } from "node:path";
import { CaromError, pack, type SamplerOptions } from "@carom/core";
import { type Preconditioner, prepare, type RunOptions } from "@carom/inference";
import { checkFree, digest, type Manifest, RunFolder, readPreconditioner } from "@carom/io";
import type { TargetSpec } from "@carom/targets";
import { loadPlugins } from "../platform/node.ts";
import { pluginFor, wireRun } from "../wiring.ts";
import { conduct } from "./conduct.ts";
import { onInterrupt } from "./interrupt.ts";
import type { ModelFlags } from "./model-file.ts";
import { notify } from "./print.ts";
import { fileHash, withQueue } from "./remote.ts";

interface Flags extends Omit<RunOptions, "options">, ModelFlags {
  chainIds?: number[];
  set?: SamplerOptions;
  plugin?: string[];
  preconditionFrom?: string;
  queue?: string;
  out?: string;
  overwrite?: boolean;
  json?: boolean;
}

function checkChainIds({ chainIds, chains = Infinity, seed }: Flags): void {
  const beyond = chainIds?.find((id) => id > chains);
  if (beyond)
    throw new CaromError(
      "invalid-option",
      `--chain-ids has ${beyond}, but there are only ${chains} --chains.`,
    );
  if (chainIds && seed === undefined)
    throw new CaromError(
      "invalid-option",
      "--chain-ids needs --seed, so that every part is of the same run.",
    );
}

function describeModel({ graph, variables }: TargetSpec): Pick<Manifest, "model" | "variables"> {
  return {
    model: `carom_${digest(pack({ graph, variables })).toString("hex", 0, 12)}`,
    variables: variables.map(({ name, shape, labels, coordinates }) => ({
      name,
      shape,
      labels,
      derived: coordinates === 0,
    })),
  };
}

export async function sampleCommand(file: string, flags: Flags): Promise<void> {
  const { preconditionFrom, out, overwrite = false } = flags;
  checkChainIds(flags);
  if (out !== undefined && !overwrite) checkFree(out);
  const precondition =
    preconditionFrom === undefined
      ? flags.precondition
      : (readPreconditioner(preconditionFrom) as Preconditioner);
  const plugins = await loadPlugins(flags.plugin);

  await withQueue(flags.queue, async (remote) => {
    const run = wireRun(
      { ...flags, precondition, options: flags.set },
      { plugins, apart: "early", remote },
    );
    const { readModel } = await import("./model-file.ts");
    const began = performance.now();
    const { spec, inits } = await readModel(file, flags);
    const prepared = prepare(spec, began);
    run.check(spec);
    const { descriptionOf, priorLines } = await import("@carom/formula");
    const description = descriptionOf(spec.remembered);
    if (description) notify(["Priors:", ...priorLines(description)].join("\n  "));

    const signal = onInterrupt();
    const pluginFile = pluginFor(flags.sampler, plugins)?.file;
    const manifest = (): Manifest => ({
      settings: Object.assign({ init: inits }, run.settings),
      ...describeModel(prepared.spec),
      sources: [
        description?.text ?? basename(file),
        ...[flags.data ?? []].flat().map((path) => basename(path)),
      ],
      plugin:
        pluginFile === undefined ? undefined : { file: pluginFile, sha256: fileHash(pluginFile) },
      summary: null,
    });
    const folder =
      out === undefined
        ? undefined
        : await RunFolder.create(out, manifest(), { target: prepared.spec }, overwrite, notify);
    await conduct(run, prepared, { signal, json: flags.json, folder, isNew: true }).finally(() =>
      folder?.release(),
    );
  });
}
