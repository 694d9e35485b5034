// The studies, by name.

import { CaromError, show, suggest } from "@carom/core";
import type { Study } from "../findings.ts";
import { costs, threeScales } from "./costs.ts";
import { diagonal } from "./diagonal.ts";
import { eventRates } from "./event-rates.ts";
import { degenerate, fluidStudy } from "./fluid.ts";
import { omegaStudy } from "./omega.ts";
import { bpsPaths, zigzagPaths } from "./paths.ts";
import { slopes } from "./slopes.ts";
import { warmUp } from "./warm-up.ts";

const STUDIES = [
  zigzagPaths,
  omegaStudy,
  eventRates,
  bpsPaths,
  fluidStudy,
  degenerate,
  slopes,
  costs,
  warmUp,
  diagonal,
  threeScales,
];

export function studiesNamed(name: string): Study[] {
  const found = STUDIES.filter((study) => name === "all" || study.name === name);
  if (found.length > 0) return found;
  const names = [...STUDIES.map((study) => study.name), "all"];
  throw new CaromError(
    "invalid-option",
    `There is no study ${show(name)}. ${suggest(name, names)}`,
  );
}
