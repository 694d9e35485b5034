// Checks on what users pass in, with messages that say what was meant.

import { CaromError, type ErrorCode, show } from "./errors.ts";

/** Two neighbouring letters that are swapped count as one slip. */
function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  let earlier = row;
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swap = a[i] === b[j - 1] && a[i - 1] === b[j] ? earlier[j - 1] + 1 : Infinity;
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1), swap));
    }
    [earlier, row] = [row, next];
  }
  return row[b.length];
}

/** A sentence that offers the nearest known name or, where none is near, lists them. */
export function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return "There are none.";
  const wanted = name.toLowerCase();
  const distances = known.map((each) => editDistance(wanted, each.toLowerCase()));
  const least = distances.reduce((a, b) => Math.min(a, b));
  if (least < name.length / 2) return `Did you mean ${show(known[distances.indexOf(least)])}?`;
  const more = known.length > 12 ? ` and ${known.length - 12} more` : "";
  return `Choose from ${known.slice(0, 12).map(show).join(", ")}${more}.`;
}

/** Refuses anything but an object with known keys, so that a misspelt key is never ignored. */
export function checkKeys(
  given: unknown,
  known: readonly string[],
  owner: string,
  code: ErrorCode,
): void {
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw new CaromError(code, `${owner} takes an object of options, not ${show(given)}.`);
  }
  for (const [key, value] of Object.entries(given)) {
    if (value !== undefined && !known.includes(key)) {
      throw new CaromError(code, `${owner} has no option ${show(key)}. ${suggest(key, known)}`);
    }
  }
}

/** A copy of an array of finite numbers: of this length, or else of any length but 0. */
export function finiteVector(
  value: unknown,
  label: string,
  code: ErrorCode,
  length?: number,
): Float64Array {
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) {
    throw new CaromError(code, `${label} must be an array of numbers, not ${show(value)}.`);
  }
  const entries = Array.from(value as ArrayLike<number>);
  if (entries.length === 0 || entries.length !== (length ?? entries.length)) {
    const wanted = length ?? "1 or more";
    throw new CaromError(code, `${label} must have ${wanted} entries, not ${entries.length}.`);
  }
  const bad = entries.findIndex((entry) => !Number.isFinite(entry));
  if (bad >= 0) {
    throw new CaromError(
      code,
      `${label}[${bad}] must be a finite number, not ${show(entries[bad])}.`,
    );
  }
  return Float64Array.from(entries);
}

export function wholeNumber(value: number, label: string, least: number): number {
  if (Number.isSafeInteger(value) && value >= least) return value;
  throw new CaromError(
    "invalid-option",
    `${label} must be a whole number, ${least} or more, not ${show(value)}.`,
  );
}

/** How many numbers a set of draws may hold: 2 GB of doubles. */
export const MOST_STORED = 2.5e8;

export function checkStorage(chains: number, draws: number, variables: number): void {
  if (chains * draws * variables <= MOST_STORED) return;
  throw new CaromError(
    "too-large",
    `${chains * draws} draws of ${variables} variables are more than the ` +
      `${MOST_STORED.toLocaleString("en")} numbers that a run may store. Ask for fewer.`,
  );
}
