// Copies the numbers out of a tree of objects, and back into another tree of the same shape.

import { show } from "./errors.ts";

/** Each number, boolean or typed array, by its path from the root. */
export type Snapshot = Record<string, Float64Array>;

type Branch = Record<string, unknown>;

/** Deeper than this, a tree is taken to hold itself. */
const DEEPEST = 20;

function visit(
  branch: object,
  onLeaf: (owner: Branch, key: string, path: string) => void,
  trail: string[] = [],
): void {
  for (const [key, value] of Object.entries(branch)) {
    if (value === undefined) continue;
    const path = [...trail, key];
    const isOpaque = value === null || value instanceof Map || value instanceof Set;
    if (typeof value === "number" || typeof value === "boolean" || ArrayBuffer.isView(value)) {
      onLeaf(branch as Branch, key, path.join("."));
    } else if (typeof value === "object" && !isOpaque && path.length < DEEPEST) {
      visit(value, onLeaf, path);
    } else {
      throw new Error(
        `${path.join(".")} is ${show(value)}, but only numbers, booleans, typed arrays and plain trees of them can be saved`,
      );
    }
  }
}

export function takeSnapshot(root: object): Snapshot {
  const snapshot: Snapshot = {};
  visit(root, (owner, key, path) => {
    const value = owner[key];
    snapshot[path] = new Float64Array(
      ArrayBuffer.isView(value) ? (value as Float64Array) : [Number(value)],
    );
  });
  return snapshot;
}

export function restoreSnapshot(root: object, snapshot: Snapshot): void {
  const unused = new Set(Object.keys(snapshot));
  const misfit = (path: string): Error =>
    new Error(`${path} does not have the size that it was saved with`);
  visit(root, (owner, key, path) => {
    const value = owner[key];
    const array = ArrayBuffer.isView(value) ? (value as Float64Array) : undefined;
    if (!unused.delete(path) || snapshot[path].length !== (array?.length ?? 1)) throw misfit(path);
    const [first] = snapshot[path];
    if (array) array.set(snapshot[path]);
    else owner[key] = typeof value === "boolean" ? first !== 0 : first;
  });
  for (const path of unused) throw misfit(path);
}
