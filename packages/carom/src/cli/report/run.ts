// What the report on a stored run is made from.

import { basename, resolve } from "node:path";
import type { WarmupRecord } from "@carom/inference";
import { readTarget, readWarmup } from "@carom/io";
import type { TargetSpec } from "@carom/targets";
import type { Reported } from "../../present/shown.ts";
import { readStored } from "../stored/join.ts";

export function reportedRun(paths: readonly string[]): Reported {
  const { summary, tables, sources } = readStored(paths);
  const { path, manifest } = sources[0];
  const plan = manifest && (readWarmup(path, manifest) as WarmupRecord | undefined)?.chosen?.plan;
  return {
    title: manifest?.sources.join(" on ") ?? basename(resolve(path)),
    summary,
    tables,
    declared: sources.find((source) => source.manifest)?.manifest?.variables,
    warmup: manifest && plan && { spec: readTarget(path, manifest) as TargetSpec, plan },
  };
}
