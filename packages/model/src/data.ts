// Watches what a model reads from its data. TensorFlow.js would take a null for 0 and say nothing.

import { CaromError, show, suggest } from "@carom/core";
import { findEntry, isList } from "./values.ts";

export interface WatchedData {
  data: unknown;
  /** A sentence on the last key that the model asked for and the data lacks, or "". */
  absence(): string;
}

function checkComplete(key: string, value: unknown): void {
  const gap = findEntry(value, (entry) => entry === null || (entry === undefined && isList(value)));
  if (gap) throw new CaromError("invalid-data", `data.${key} has a missing value${gap.place}.`);
}

export function watchData(given: unknown): WatchedData {
  const source = given ?? {};
  if (typeof source !== "object" || Object.getPrototypeOf(source) !== Object.prototype) {
    return { data: source, absence: () => "" };
  }
  const checked = new Set<string>();
  let absent: string | undefined;
  const data = new Proxy(source, {
    get(target, key) {
      const value: unknown = Reflect.get(target, key);
      if (typeof key !== "string" || checked.has(key)) return value;
      checked.add(key);
      if (value === undefined) absent = key;
      else checkComplete(key, value);
      return value;
    },
  });
  const absence = (): string => {
    if (absent === undefined) return "";
    const advice =
      given === undefined
        ? "no data was given."
        : `the data lacks it. ${suggest(absent, Object.keys(source))}`;
    return ` The model read ${show(absent)} from its data, but ${advice}`;
  };
  return { data, absence };
}
