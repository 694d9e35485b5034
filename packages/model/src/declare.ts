// Runs a model's function on its data, and watches what it reads there.

import { CaromError, messageOf, show, suggest } from "@carom/core";
import type { Remembered } from "@carom/targets";
import { callUserCode } from "@carom/targets/define";
import { type Declarations, type ModelBuilder, modelBuilder, type ValueSource } from "./builder.ts";
import { withDistributionHint } from "./distributions/missing.ts";
import { Memory, withMemory } from "./memory.ts";
import { findEntry, isList, refuse } from "./values.ts";

export type ModelFunction<Data> = (m: ModelBuilder, data: Data) => void;

/** Runs the model inside a trace, with parameters' values from `source`. */
export type Declare = (source: ValueSource) => Declarations;

/** What new rows may have that the fitted ones had not. */
export interface Allowances {
  /** `groups` numbers a label that it has not seen after the fitted ones. */
  newGroups?: boolean;
  /** The observed values stand in for an outcome that is not known. */
  placeholders?: boolean;
}

/** TensorFlow.js would take a null for 0, and say nothing. */
function checkComplete(key: string, value: unknown): void {
  const gap = findEntry(value, (entry) => entry === null || (entry === undefined && isList(value)));
  if (!gap) return;
  const advice =
    gap.place && ' Fill it in, or leave out such rows with missing: "drop" (--missing drop).';
  throw new CaromError("invalid-data", `data.${key} has a missing value${gap.place}.${advice}`);
}

/** Calls `onRead` the first time that each key of a plain object is read. */
function watched(data: unknown, onRead: (key: string, value: unknown) => void): unknown {
  if (typeof data !== "object" || data === null || Object.getPrototypeOf(data) !== Object.prototype)
    return data;
  const seen = new Set<string>();
  return new Proxy(data, {
    get(target, key) {
      const value: unknown = Reflect.get(target, key);
      if (typeof key === "string" && !seen.has(key)) {
        seen.add(key);
        onRead(key, value);
      }
      return value;
    },
  });
}

function withAbsence(thrown: unknown, key: string, data: unknown): CaromError {
  const advice =
    data === undefined
      ? "no data was given."
      : `the data lacks it. ${suggest(key, Object.keys(Object(data)))}`;
  const note = `The model read ${show(key)} from its data, but ${advice}`;
  return new CaromError("invalid-data", `${note} It then failed: ${messageOf(thrown)}`, {
    cause: thrown,
  });
}

/** The model's first run fills `store`, unless that is a fit's. */
export function declarer<Data>(
  body: ModelFunction<Data>,
  given: unknown,
  store: Remembered,
  isFitted: boolean,
  { newGroups, placeholders }: Allowances = {},
): Declare {
  const columns = new Map<unknown, string[]>();
  const columnNames = (values: unknown): string[] => columns.get(values) ?? [];
  let absent: string | undefined;
  const data = watched(given ?? {}, (key, value) => {
    if (value === undefined) absent = key;
    else if (isList(value)) columns.set(value, [...columnNames(value), key]);
    checkComplete(key, value);
  });
  const columnName = (values: unknown): string | undefined => columnNames(values).at(-1);
  return (source) => {
    const declarations: Declarations = {
      variables: [],
      terms: [],
      observations: [],
      factors: 0,
      warnings: [],
    };
    const memory = new Memory(store, isFitted, columnNames, newGroups);
    const builder = modelBuilder(declarations, source, columnName, memory, placeholders);
    let result: unknown;
    try {
      result = withMemory(memory, () => callUserCode(body, builder, data as Data));
    } catch (thrown) {
      throw absent === undefined
        ? withDistributionHint(thrown)
        : withAbsence(thrown, absent, given);
    }
    if (result instanceof Promise) {
      result.catch(() => {});
      refuse("A model's function must not be async.");
    }
    return declarations;
  };
}
