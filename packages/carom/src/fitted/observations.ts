// What a run keeps of its data: the observations with their likelihood, and the columns that the model read.

import { CaromError } from "@carom/core";
import { formulaColumns, isFormula } from "@carom/formula";
import {
  asRead,
  asTyped,
  DECLARE,
  isRecord,
  type Likelihood,
  type Model,
  traceLikelihood,
  withTyped,
} from "@carom/model";
import type { Remembered } from "@carom/targets";
import type { Traced } from "../trace.ts";

export interface Observations {
  likelihood: Likelihood;
  /** If any rows were dropped: the place of each of the others, from 0. */
  rows?: number[];
}

/** A model with the data that it was fitted to. */
export interface Subject {
  model: Model;
  data: unknown;
  remembered: Remembered;
  rows?: number[];
  /** The folder's path, if `data` is absent because it holds no copy of them. */
  dataless?: string;
}

/** Plain data in a form that `pack` keeps exactly, and quickly. */
type Packable =
  | null
  | number
  | string
  | boolean
  | Packable[]
  | { kind: "undefined" }
  | { kind: "numbers"; values: Float64Array; type: string; typed?: string[] }
  | { kind: "object"; entries: [string, Packable][] };

export interface StoredObservations extends Observations {
  version: 1;
  /** Absent if the model read anything but plain data, such as a function or a Map. */
  data?: Packable;
}

const LISTS = {
  ...{ Array, Float64Array, Float32Array, Int32Array, Int16Array, Int8Array },
  ...{ Uint32Array, Uint16Array, Uint8Array },
};
/** A shorter array of numbers takes less room as text. */
const LONG = 32;
const DEEPEST = 50;

class NotPlain extends Error {}

function packable(value: unknown, depth = 0): Packable {
  if (value === undefined) return { kind: "undefined" };
  if (value === null || /^(number|string|boolean)$/.test(typeof value)) return value as Packable;
  if (depth > DEEPEST) throw new NotPlain();
  const inner = (each: unknown): Packable => packable(each, depth + 1);
  if (isRecord(value))
    return { kind: "object", entries: Object.entries(value).map(([k, each]) => [k, inner(each)]) };
  const type = Object(value).constructor?.name;
  if (!Object.hasOwn(LISTS, type)) throw new NotPlain();
  const list = value as unknown[];
  const typed = asTyped(list, false, true);
  const isText = type === "Array" && !typed && list.length < LONG;
  if (isText || !list.every((cell) => typeof cell === "number" || (typed && cell === null)))
    return Array.from(list, inner);
  const values = new Float64Array(list as number[]);
  for (let i = 0; typed && i < list.length; i++) if (list[i] === null) values[i] = Number.NaN;
  return { kind: "numbers", values, type, typed };
}

export function unpacked(value: Packable): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(unpacked);
  if (value.kind === "undefined") return undefined;
  if (value.kind === "object")
    return Object.fromEntries(value.entries.map(([key, each]) => [key, unpacked(each)]));
  const list = Reflect.get(LISTS, value.type).from(value.values);
  return value.typed ? withTyped(list, value.typed) : list;
}

export function subjectOf({ source, data, spec, rows }: Traced): Subject | undefined {
  if (!(DECLARE in source)) return undefined;
  return { model: source as Model, data, remembered: spec.remembered ?? {}, rows };
}

/** `data` has only what the model read. */
export function observationsOf({ model, data, remembered, rows }: Subject): Observations & {
  data: unknown;
} {
  const trace = (view: unknown): Likelihood => traceLikelihood(model[DECLARE](view, remembered));
  if (isFormula(model)) return { likelihood: trace(data), rows, data: formulaColumns(model, data) };
  const read = asRead(data, trace);
  return { likelihood: read.result, rows, data: read.data };
}

/** Undefined for a target, and for a model whose likelihood is past a limit that its log density is within. */
export function storableObservations(traced: Traced): StoredObservations | undefined {
  const subject = subjectOf(traced);
  let stored: StoredObservations | undefined;
  try {
    if (!subject) return undefined;
    const { data, ...observations } = observationsOf(subject);
    stored = { version: 1, ...observations };
    return { ...stored, data: packable(data) };
  } catch (thrown) {
    if (thrown instanceof NotPlain || thrown instanceof CaromError) return stored;
    throw thrown;
  }
}
