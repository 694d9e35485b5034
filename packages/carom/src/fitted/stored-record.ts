// Joins a stored run to its model again, and checks that the model is the one that was fitted.

import { compile, prune } from "@carom/autodiff";
import { CaromError, Random, show } from "@carom/core";
import { formula, isFormula } from "@carom/formula";
import { DECLARE, type Model } from "@carom/model";
import { leanSpec, type TargetSpec } from "@carom/targets";
import type { Missing } from "../problem.ts";
import type { Opened } from "../runs/open.ts";
import { traceModel } from "../trace.ts";
import { observationsOf, type Subject, subjectOf, unpacked } from "./observations.ts";
import type { FitRecord } from "./record.ts";
import { askForData } from "./stand-in.ts";

export interface Given<Data> {
  /** The model that was fitted. Only predictions need it, and those of a formula don't. */
  model?: Model<Data>;
  /** The fitted data, for a folder that holds no copy: one of format version 1, or one whose data were not plain. */
  data?: Data;
  /** As it was for the fit, if `data` is given. */
  missing?: Missing;
}

const POINTS = 4;

/** At fixed points near the origin of the unconstrained space. */
function logDensities({ graph }: TargetSpec): number[] {
  const { input, outputs, run } = compile(prune(graph, [graph.outputs[0]]));
  const random = new Random(0, "same model");
  return Array.from({ length: POINTS }, () => {
    for (let k = 0; k < input.length; k++) input[k] = 2 * random.uniform() - 1;
    run();
    return outputs[0][0];
  });
}

/** Whether they have the same parameters and log density. Derived quantities may differ. */
function areSamePosterior(a: TargetSpec, b: TargetSpec): boolean {
  const [these, those] = [a, b].map(({ variables, graph }) =>
    JSON.stringify([
      graph.inputSize,
      variables.flatMap(({ name, shape, coordinates }) => (coordinates > 0 ? [name, shape] : [])),
    ]),
  );
  if (these !== those) return false;
  const [ours, theirs] = [a, b].map(logDensities);
  const isSame = (x: number, k: number): boolean =>
    Object.is(x, theirs[k]) || Math.abs(x - theirs[k]) < 1e-10 * (1 + Math.abs(x));
  return ours.every(isSame);
}

function refuse(message: string): never {
  throw new CaromError("invalid-option", message);
}

function findSubject(
  opened: Opened,
  given: Given<unknown>,
  purpose: string,
  fresh: unknown,
): Subject {
  const { path, formula: description } = opened;
  const target = opened.target?.();
  if (!target) refuse(`${purpose} needs a run's folder, and ${path} is only a chain file.`);
  const stored = opened.observations?.();
  const own =
    description &&
    formula(description.text, { family: description.family, priors: description.priors });
  const model = given.model ?? own;
  if (!model) {
    refuse(
      `${purpose} needs the model that ${path} was fitted with. Give it with --model FILE, or as openRun(folder, { model }).`,
    );
  }
  const copy = stored?.data === undefined ? undefined : { data: unpacked(stored.data) };
  const { remembered = {} } = target;
  if (
    own &&
    copy &&
    isFormula(model) &&
    JSON.stringify(model.formula) === JSON.stringify(own.formula)
  )
    return { model: own, data: copy.data, remembered, rows: stored?.rows };
  if (!copy && given.data === undefined) {
    if (fresh === undefined) throw askForData(path);
    try {
      // The rows may be the fitted ones themselves.
      return findSubject(opened, { model, data: fresh }, purpose, fresh);
    } catch (thrown) {
      if (!(thrown instanceof CaromError)) throw thrown;
      return { model, data: undefined, remembered, dataless: path };
    }
  }
  const notIt = `This is not the model that ${path} was fitted with`;
  let traced: ReturnType<typeof traceModel>;
  try {
    traced = traceModel(model, given.data === undefined && copy ? copy : given);
  } catch (cause) {
    if (!(cause instanceof CaromError) || given.data !== undefined) throw cause;
    const message = `${notIt}: it fails on the columns that the fitted one read. ${cause.message}`;
    throw new CaromError("invalid-model", message, { cause });
  }
  if (!areSamePosterior(leanSpec(traced.spec), target)) {
    throw new CaromError(
      "invalid-model",
      `${notIt}${given.data === undefined ? "" : ", or these are other data"}: its parameters or its log density differ. Fit it again, or give the model as it was.`,
    );
  }
  return { ...(subjectOf(traced) as Subject), rows: traced.rows ?? stored?.rows };
}

export function storedRecord<Data>(opened: Opened, given: Given<Data>): FitRecord {
  if (given.model !== undefined && !(DECLARE in Object(given.model)))
    refuse(`model must be from defineModel or formula, not ${show(given.model)}.`);
  let found: Subject | undefined;
  const subject = (purpose: string, fresh?: unknown): Subject => {
    const subject = found ?? findSubject(opened, given as Given<unknown>, purpose, fresh);
    if (!subject.dataless) found = subject;
    return subject;
  };
  const { summary, tables, declared, title, path } = opened;
  return {
    ...{ summary, tables, declared, title, formula: opened.formula },
    subject,
    warmup() {
      const plan = opened.warmup?.()?.chosen?.plan;
      return plan && opened.target && { spec: opened.target(), plan };
    },
    observations(purpose) {
      const stored = opened.observations?.();
      if (stored || given.model) return stored ?? observationsOf(subject(purpose));
      return refuse(
        `${purpose} needs the pointwise log likelihood, which ${path} does not hold: it is a chain file, a target's run, or of format version 1. ` +
          "Give its model and its data with --model and --fitted-data, or as openRun(folder, { model, data }).",
      );
    },
  };
}
