// The paper's two-scale family as a target.

import { positive } from "../arguments.ts";
import { type FamilyOptions, readFamily, whitening } from "../family.ts";
import type { Target } from "./density.ts";
import { elliptical } from "./elliptical.ts";

export type AnisotropicOptions = FamilyOptions & {
  /** With degrees of freedom the target is Student-t, and Σ is its shape matrix. */
  df?: number;
};

export function anisotropic(options: AnisotropicOptions): Target {
  const family = readFamily(options, "anisotropic", ["df"]);
  const df = options.df === undefined ? Infinity : positive(options.df, "anisotropic: df");
  return elliptical(new Float64Array(family.scales.length), whitening(family), df);
}
