// The whole test suite, with the slow cases that CI leaves out.

import { spawnSync } from "node:child_process";

export function testsBenchmark(): void {
  const env = { ...process.env, CAROM_TEST_LONG: "1" };
  const args = ["node_modules/vitest/vitest.mjs", "run"];
  if (spawnSync(process.execPath, args, { env, stdio: "inherit" }).status !== 0)
    process.exitCode = 1;
}
