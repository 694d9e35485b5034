// The life of a new run, for the library and the command alike: settings, tracing, sampling and storing.
// It loads no TensorFlow.js, so that the command's threads can start while a model is being read.

import { CaromError, show } from "@carom/core";
import type { Conduct, Outcome, Prepared, RunOptions } from "@carom/inference";
import { loadPlugins, loadRuns } from "./platform/node.ts";
import type { Declared, Shown } from "./present/shown.ts";
import type { Problem } from "./problem.ts";
import type { Traced } from "./trace.ts";
import { type Notify, pluginFor, type Wiring, wireRun, withQueue } from "./wiring.ts";

export interface LaunchOptions extends RunOptions, Pick<Problem<unknown>, "plugins" | "queue"> {
  /** Run only these chains of the seed, counting from 1, as one task of a job array does. */
  chainIds?: readonly number[];
  /** A folder in which to store the run as it goes, for `openRun` and `resume`. */
  out?: string;
  /** Lets `out` replace an earlier run. */
  overwrite?: boolean;
}

export const LAUNCH_KEYS = ["chainIds", "out", "overwrite"];

/** What a run is of, beside its draws. */
export type About = Pick<Shown, "declared" | "formula">;

/** How a program or a terminal attends a run. */
export interface Attendant {
  apart: Wiring["apart"];
  notify: Notify;
  /** Called once the model is known, just before sampling. It throws to forbid that. */
  begin(about: About, chains: number): Pick<Conduct, "signal" | "onProgress">;
  /** Called before a folder is finished, so that a full disk does not lose the summary too. */
  end?(shown: Shown): void;
}

function refuse(message: string): never {
  throw new CaromError("invalid-option", message);
}

/** What a model is called where it came from no file. */
export function titleOf({ formula, source }: Traced): string {
  return formula?.text ?? `a ${source.kind}`;
}

export function checkOut({
  out,
  overwrite = false,
}: Pick<LaunchOptions, "out" | "overwrite">): void {
  if (out !== undefined && (typeof out !== "string" || out === ""))
    refuse(`out must be a folder's path, not ${show(out)}.`);
  if (typeof overwrite !== "boolean")
    refuse(`overwrite must be true or false, not ${show(overwrite)}.`);
}

function checkLaunch(options: LaunchOptions): void {
  const { chainIds, chains = Infinity, seed, ess, seconds } = options;
  checkOut(options);
  if (chainIds === undefined) return;
  const name = "chainIds (--chain-ids)";
  if (!Array.isArray(chainIds) || chainIds.length === 0 || new Set(chainIds).size < chainIds.length)
    refuse(`${name} must be an array that has each chain once, such as [3, 4].`);
  const beyond = chainIds.find((id) => id > chains);
  if (beyond) refuse(`${name} has ${beyond}, but there are only ${chains} chains.`);
  if (seed === undefined)
    refuse(`${name} needs a seed (--seed), so that every part is of one run.`);
  if ((ess ?? seconds) !== undefined)
    refuse(
      `${name} can't be combined with ess or seconds, which would stop each part at its own length.`,
    );
}

export function declaredIn({ variables }: Prepared["spec"]): Required<Omit<Declared, "labels">>[] {
  return variables.map(({ name, shape, labels, spiked, coordinates }) => ({
    name,
    shape,
    labels,
    ...(spiked && { spiked }),
    derived: coordinates === 0,
  }));
}

/** `sources` are the names of the files that the model and its data came from, if there are any. */
export async function launch(
  options: LaunchOptions,
  trace: () => Promise<Traced & { sources?: string[] }>,
  attendant: Attendant,
): Promise<{ traced: Traced; outcome: Outcome }> {
  checkLaunch(options);
  const { out, overwrite = false, chainIds } = options;
  const store = out === undefined ? undefined : { ...(await loadRuns("out")), path: out };
  if (!overwrite) store?.checkFree(store.path);
  const plugins = await loadPlugins(options.plugins);
  return withQueue(options.queue, attendant.notify, async (remote) => {
    const run = wireRun(
      { ...options, chainIds: chainIds && [...chainIds] },
      { plugins, apart: attendant.apart, remote },
    );
    const began = performance.now();
    const whole = await trace();
    const prepared = run.prepare(whole.spec, began);
    run.check(whole.spec);
    const traced = { ...whole, spec: prepared.spec };
    const about = { declared: declaredIn(prepared.spec), formula: traced.formula };
    const watchers = attendant.begin(about, run.settings.chains);
    const sitting = { run, prepared, about, watchers, attendant };
    if (store) {
      const plugin = pluginFor(options.sampler, plugins);
      const outcome = await store.storeRun(store.path, overwrite, { ...traced, plugin }, sitting);
      return { traced, outcome };
    }
    const outcome = await run.execute(prepared, watchers);
    attendant.end?.({ ...about, summary: outcome.summary, tables: outcome.chains });
    return { traced, outcome };
  });
}
