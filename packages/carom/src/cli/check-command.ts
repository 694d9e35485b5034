// `carom check-sampler`.

import type { SamplerOptions } from "@carom/core";
import { type CheckResult, checkSampler } from "../testing.ts";

interface Flags {
  plugin?: string[];
  set?: SamplerOptions;
  seed?: number;
  effort?: number;
  json?: boolean;
}

const MARKS = { passed: "ok  ", failed: "FAIL", skipped: "skip" };

/** Returns whether the sampler passed. */
export async function checkCommand(name: string, flags: Flags): Promise<boolean> {
  const print = (line: string): void => void process.stdout.write(`${line}\n`);
  const said = new Set<string>();
  const onResult = ({ check, target, status, message }: CheckResult): void => {
    print(`${MARKS[status]}  ${check}, on ${target}`);
    if (message) print(`      ${said.has(message) ? "As above." : message}`);
    if (message) said.add(message);
  };
  const report = await checkSampler(name, {
    plugins: flags.plugin,
    options: flags.set,
    seed: flags.seed,
    effort: flags.effort,
    onResult: flags.json ? undefined : onResult,
  });
  const failed = report.results.filter(({ status }) => status === "failed").length;
  const verdict = report.passed ? "passed" : `failed ${failed} of ${report.results.length} checks`;
  print(
    flags.json
      ? JSON.stringify(report, null, 2)
      : `\n${name} ${verdict}, with seed ${report.seed}.`,
  );
  return report.passed;
}
