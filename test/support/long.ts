// The slowest cases run only under `pnpm bench tests`, to keep CI short. Each has a quicker one of its kind that always runs.

import { test } from "vitest";

export const IS_LONG = !!process.env.CAROM_TEST_LONG;
export const longTest = test.runIf(IS_LONG);
