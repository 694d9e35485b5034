// All that a fit is made from, whether its run has just ended or was stored.

import { CaromError } from "@carom/core";
import type { Outcome } from "@carom/inference";
import type { Posterior } from "@carom/model";
import { declaredIn } from "../launch.ts";
import type { Reported, Shown } from "../present/shown.ts";
import type { Traced } from "../trace.ts";
import { type Observations, observationsOf, type Subject, subjectOf } from "./observations.ts";

/** Each method throws if the run can't give what it is asked for. `purpose` names the caller in that error. */
export interface FitRecord extends Shown {
  title: string;
  warmup(): Reported["warmup"];
  /** A folder with no copy of its data can give one only for `fresh` rows. */
  subject(purpose: string, fresh?: unknown): Subject;
  observations(purpose: string): Observations;
}

export function posteriorOf({ summary, tables, declared = [] }: Shown): Posterior {
  return {
    names: summary.variables.map(({ name }) => name),
    chains: tables.map(({ draws }) => draws),
    variables: declared,
  };
}

export function liveRecord(traced: Traced, { summary, chains, plan }: Outcome): FitRecord {
  const { spec, formula } = traced;
  const subject = (purpose: string): Subject => {
    const found = subjectOf(traced);
    if (found) return found;
    throw new CaromError("invalid-option", `${purpose} needs a model, from defineModel.`);
  };
  return {
    summary,
    tables: chains,
    declared: declaredIn(spec),
    formula,
    title: formula?.text ?? "Posterior",
    warmup: () => ({ spec, plan }),
    subject,
    observations: (purpose) => observationsOf(subject(purpose)),
  };
}
