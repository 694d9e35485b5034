// Each distribution keeps the call that made it, so that a formula can print its priors and store them as text.

import type { Distribution } from "../distribution.ts";

export interface DistributionCall {
  name: string;
  args: unknown[];
}

/** Every copy of Carom shares it. */
const CALL = Symbol.for("carom.call");

export function callOf(given: unknown): DistributionCall | undefined {
  return Object(given)[CALL];
}

export function keepingCalls<Makers extends Record<string, (...args: never[]) => Distribution>>(
  makers: Makers,
): Makers {
  const entries = Object.entries(makers).map(([name, make]) => [
    name,
    (...args: never[]) => Object.assign(make(...args), { [CALL]: { name, args } }),
  ]);
  return Object.fromEntries(entries);
}
