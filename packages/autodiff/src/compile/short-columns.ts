// Short columns that have the same inner products as long ones, within each group of rows.

import { allFinite, triangularFactor } from "@carom/core";
import type { Line } from "./data-matrix.ts";

export interface ShortColumns {
  columns: Float64Array[];
  /** For each short row, one of the long rows of its group. */
  members: Int32Array;
}

/** The rows of each group, which agree in every one of these tables. With no tables, there is no list. */
function groupsOf(n: number, tables: Int32Array[]): (Int32Array | undefined)[] {
  if (tables.length === 0) return [undefined];
  let groupOf = new Int32Array(n);
  let sizes: number[] = [];
  for (const table of tables) {
    const found = new Map<number, number>();
    sizes = [];
    groupOf = groupOf.map((old, i) => {
      const key = table[i] * n + old;
      const group = found.get(key) ?? sizes.push(0) - 1;
      found.set(key, group);
      sizes[group]++;
      return group;
    });
  }
  const groups = sizes.map((size) => new Int32Array(size));
  for (let i = n - 1; i >= 0; i--) groups[groupOf[i]][--sizes[groupOf[i]]] = i;
  return groups;
}

/** Undefined if they would be longer than `most`, or are not finite. */
export function shorten(
  lines: Line[],
  n: number,
  tables: Int32Array[],
  most: number,
): ShortColumns | undefined {
  const m = lines.length;
  const groups = groupsOf(n, tables);
  const length = groups.reduce((sum, group) => sum + Math.min(m, group?.length ?? n), 0);
  if (length > most) return undefined;

  const columns = lines.map(() => new Float64Array(length));
  const members = new Int32Array(length);
  let used = 0;
  for (const group of groups) {
    const size = group?.length ?? n;
    const read = (j: number, from: number, out: Float64Array): void => {
      const { values, first, stride } = lines[j];
      for (let i = 0; i < out.length; i++)
        out[i] = values[first + (group ? group[from + i] : from + i) * stride];
    };
    const end = used + Math.min(size, m);
    const factor = size > m ? triangularFactor(size, m, read) : undefined;
    for (let j = 0; j < m; j++) {
      if (factor) for (let i = 0; i <= j; i++) columns[j][used + i] = factor[i * m + j];
      else read(j, 0, columns[j].subarray(used, end));
    }
    members.fill(group?.[0] ?? 0, used, end);
    used = end;
  }
  return columns.every(allFinite) ? { columns, members } : undefined;
}
