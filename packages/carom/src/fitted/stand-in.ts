// Predictions from a folder that holds no copy of its data. The new rows stand in for the fitted ones, to show which
// columns are outcomes and whether the model summarises its rows.

import { CaromError, type Warning } from "@carom/core";
import {
  checkSummaries,
  columnNames,
  columnOf,
  type Declare,
  hasColumn,
  hasGap,
  isRecord,
  lazyRecord,
  type Posterior,
  traceLikelihood,
} from "@carom/model";

export function askForData(path: string, reason = ""): CaromError {
  return new CaromError(
    "invalid-option",
    `${path} holds no copy of its data${reason}. Give the data that it was fitted to with --fitted-data FILE, or as openRun(folder, { model, data }).`,
  );
}

export function uncheckedModel(path: string): Warning {
  return {
    code: "unchecked-model",
    message:
      `${path} holds no copy of its data, so Carom can't be sure that this is the model that was fitted, or that it codes these rows as it did those. ` +
      "The parameters' names and shapes agree. For a full check, give the fitted data with --fitted-data FILE, or as openRun(folder, { model, data }).",
  };
}

/** The rows, with 1 in each cell that is missing and in every row of any column that they lack and that `use` reads. */
export function filledIn(data: unknown, use: (view: unknown) => unknown): unknown {
  if (!isRecord(data)) return data;
  const ones = (): number[] => {
    const length = columnNames(data).reduce<number | undefined>(
      (found, name) => found ?? columnOf(data, name)?.length,
      undefined,
    );
    return new Array(length ?? 1).fill(1);
  };
  const read = (name: string): unknown => {
    if (!hasColumn(data, name)) return ones();
    const column = columnOf(data, name);
    if (!column || !hasGap(column)) return data[name];
    return Array.from(column, (cell) => (hasGap(cell) ? 1 : cell));
  };
  const filled = new Map<string, unknown>(columnNames(data).map((name) => [name, null]));
  const has = (name: string): boolean => hasColumn(data, name);
  use(
    lazyRecord(
      () => columnNames(data),
      has,
      (name) => filled.set(name, read(name)).get(name),
    ),
  );
  return Object.fromEntries(filled);
}

/** Throws if moving any one column of numbers shows that the model summarises its rows. */
export function checkOwnSummaries(
  declareOn: (data: unknown) => Declare,
  posterior: Posterior,
  rows: unknown,
  path: string,
): void {
  if (!isRecord(rows)) return;
  for (const name of columnNames(rows)) {
    const column = Array.from(columnOf(rows, name) ?? []);
    if (!column.every((cell) => typeof cell === "number")) continue;
    const moved = { ...rows, [name]: column.map((cell) => cell + Math.abs(cell) + 1) };
    let isTaken = false;
    try {
      traceLikelihood(declareOn(moved));
      isTaken = true;
      checkSummaries(declareOn, posterior, rows, moved);
    } catch (thrown) {
      if (!(thrown instanceof CaromError)) throw thrown;
      // A column of indices or of sizes can't be moved so.
      if (isTaken && thrown.code === "invalid-model")
        throw askForData(path, ", and the model works out something from all its rows");
    }
  }
}
