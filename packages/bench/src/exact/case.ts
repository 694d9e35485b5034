// A posterior whose answer is known exactly. The tests fit these on one seed, and `pnpm bench hierarchies awkward filters` on many.

import type * as carom from "carom";
import type { Reference } from "../match.ts";

export type Library = Pick<
  typeof carom,
  "defineModel" | "defineTarget" | "dist" | "ode" | "scan" | "tf"
>;

export interface Posterior {
  source: { model: carom.Model } | { target: carom.Target };
  exact: Reference[];
}

/** It is handed the built package. */
export type Case = (library: Library) => Posterior;
