// The likeliest models under a spike-and-slab prior.

import { listed } from "@carom/core";
import type { Summary } from "@carom/inference";
import { share } from "./text.ts";

/** A model that includes more variables than this has the rest counted. */
const MOST_NAMED = 12;

/** Undefined if no variable has such a prior. */
export function modelRows({ models }: Summary, most: number): string[][] | undefined {
  if (!models?.length) return undefined;
  const rows = models
    .slice(0, most)
    .map(({ included, probability, mcse }) => [
      share(probability),
      share(mcse),
      listed(included, MOST_NAMED) || "none",
    ]);
  return [["probability", "MCSE", "included"], ...rows];
}
