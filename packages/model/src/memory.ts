// What a model works out from the data that it is fitted to, and must use again on new data.

import { knownValues, tf } from "@carom/autodiff/trace";
import { CaromError, show } from "@carom/core";
import type { Remembered } from "@carom/targets";
import { refuse } from "./values.ts";

type Label = string | number;

/** The memory of the model whose function is running. Every copy of Carom shares it. */
const ACTIVE = Symbol.for("carom.memory");
const shared = globalThis as { [ACTIVE]?: Memory };

export function activeMemory(): Memory | undefined {
  return shared[ACTIVE];
}

export function withMemory<Result>(memory: Memory | undefined, body: () => Result): Result {
  const before = shared[ACTIVE];
  shared[ACTIVE] = memory;
  try {
    return body();
  } finally {
    shared[ACTIVE] = before;
  }
}

/** A copy that shares nothing with the model's own objects. */
function plainCopy(value: unknown, label: string, depth = 0): unknown {
  if (value === null || /^(number|string|boolean|undefined)$/.test(typeof value)) return value;
  if (value instanceof Float64Array || value instanceof Int32Array) return value.slice();
  const copy = (entry: unknown): unknown => plainCopy(entry, label, depth + 1);
  const prototype = Object.getPrototypeOf(value);
  if (depth < 50 && Array.isArray(value)) return value.map(copy);
  if (depth < 50 && (prototype === Object.prototype || prototype === null))
    return Object.fromEntries(
      Object.entries(value as object).map(([key, entry]) => [key, copy(entry)]),
    );
  return refuse(
    `${label} must give plain data: numbers, text, and arrays or objects of them. It gave ` +
      `${depth < 50 ? `a ${prototype?.constructor?.name}` : "an object that holds itself"}.`,
  );
}

/** How many groups a grouping was fitted with, and how many it has with those of the new rows. */
export interface Growth {
  fitted: number;
  now: number;
}

/** It serves one run of a model's function. */
export class Memory {
  readonly grown: Growth[] = [];
  private readonly takesNewGroups: boolean;
  private readonly store: Remembered;
  private readonly columnNames: (values: unknown) => string[];
  /** Whether the store is a fit's, to be read and not added to. */
  private readonly isFitted: boolean;
  private readonly names = new Set<string>();
  private turns = 0;

  constructor(
    store: Remembered,
    isFitted: boolean,
    columnNames: Memory["columnNames"],
    takesNewGroups = false,
  ) {
    this.takesNewGroups = takesNewGroups;
    this.store = store;
    this.isFitted = isFitted;
    this.columnNames = columnNames;
  }

  /** The labels of a call to `groups`, which is known by its turn. `find` gives those that are not among the known. */
  labels(column: unknown, find: (known: Label[]) => Label[]): { labels: Label[]; source?: string } {
    const names = this.columnNames(column);
    const { value } = this.recall(`groups number ${++this.turns}`, () => ({
      value: { labels: find([]), names: [...names] },
    }));
    const fitted = value as { labels: Label[]; names: string[] };
    if (
      names.length * fitted.names.length > 0 &&
      !names.some((name) => fitted.names.includes(name))
    ) {
      throw new CaromError(
        "invalid-data",
        `With this data the model calls groups on ${show(names[0])}, where the fit called it on ${show(fitted.names[0])}. Make the same calls for any data.`,
      );
    }
    const labels = [...fitted.labels, ...(this.takesNewGroups ? find(fitted.labels) : [])];
    if (labels.length > fitted.labels.length)
      this.grown.push({ fitted: fitted.labels.length, now: labels.length });
    return { labels, source: names[0] };
  }

  remember<Value>(name: string, compute: () => Value): Value {
    const key = `m.remember(${show(name)})`;
    if (typeof name !== "string" || typeof compute !== "function")
      refuse(
        'm.remember takes a name and a function, as in m.remember("centre", () => mean(data.x)).',
      );
    if (this.names.has(name)) refuse(`${key} is called twice. Give each value a name of its own.`);
    this.names.add(name);
    const { value, tensor } = this.recall(`m.remember ${name}`, () => {
      // It is not run again for new data, so no call inside it may take a turn.
      const found = withMemory(undefined, compute);
      if (!(found instanceof tf.Tensor)) return { value: plainCopy(found, key) };
      const values = knownValues(found) ?? refuse(`${key} must not depend on a parameter.`);
      return {
        value: Float64Array.from(values),
        tensor: { shape: found.shape, dtype: found.dtype },
      };
    });
    if (!tensor) return plainCopy(value, key) as Value;
    return tf.tensor(
      Array.from(value as Float64Array),
      tensor.shape,
      tensor.dtype as tf.DataType,
    ) as Value;
  }

  private recall(key: string, compute: () => Remembered[string]): Remembered[string] {
    if (Object.hasOwn(this.store, key)) return this.store[key];
    if (this.isFitted) {
      throw new CaromError(
        "invalid-data",
        `With this data the model calls ${key}, which it did not call when it was fitted.`,
      );
    }
    this.store[key] = compute();
    return this.store[key];
  }
}
