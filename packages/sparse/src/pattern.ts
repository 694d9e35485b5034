// Where a sparse Cholesky factor has its entries. The matrix that it factorises is stored in the same
// places, with zeros where the factor fills in.

/** A lower triangle by columns. Column j has the entries from `starts[j]` on: its diagonal, and then increasing rows. */
export interface Pattern {
  starts: Int32Array;
  rows: Int32Array;
}

/** `graph` lists each variable's neighbours, in the order of elimination. Undefined if the factor would have over `most` entries. */
export function factorPattern(
  graph: readonly (readonly number[])[],
  most = Infinity,
): Pattern | undefined {
  const n = graph.length;
  const starts = new Int32Array(n + 1);
  const rows: number[] = [];
  /** A column fills in from those whose first row below the diagonal is its own. */
  const children: number[][] = graph.map(() => []);
  const seen = new Int32Array(n).fill(-1);
  for (let j = 0; j < n; j++) {
    const below: number[] = [];
    const add = (row: number): void => {
      if (row > j && seen[row] !== j) below.push(row);
      seen[row] = j;
    };
    graph[j].forEach(add);
    for (const child of children[j])
      for (let p = starts[child]; p < starts[child + 1]; p++) add(rows[p]);
    below.sort((a, b) => a - b);
    if (below.length > 0) children[below[0]].push(j);
    rows.push(j);
    for (const row of below) rows.push(row);
    starts[j + 1] = rows.length;
    if (rows.length > most) return undefined;
  }
  return { starts, rows: Int32Array.from(rows) };
}

/** The place of an entry that the pattern has, on or below the diagonal. */
export function placeOfEntry({ starts, rows }: Pattern, row: number, column: number): number {
  let [low, high] = [starts[column], starts[column + 1] - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rows[middle] < row) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The column of each entry. */
export function columnsOf({ starts, rows }: Pattern): Int32Array {
  const columns = new Int32Array(rows.length);
  for (let j = 0; j + 1 < starts.length; j++) columns.fill(j, starts[j], starts[j + 1]);
  return columns;
}

/** About how many multiplications a factorisation takes. */
export function factorWork({ starts }: Pattern): number {
  let work = 0;
  for (let j = 0; j + 1 < starts.length; j++) work += (starts[j + 1] - starts[j]) ** 2 / 2;
  return work;
}

/** For one that has come from elsewhere. A sound one keeps every operation within its arrays. */
export function isPattern({ starts, rows }: Pattern): boolean {
  if (!(starts instanceof Int32Array && rows instanceof Int32Array)) return false;
  const n = starts.length - 1;
  if (n < 1 || starts[0] !== 0 || starts[n] !== rows.length) return false;
  for (let j = 0; j < n; j++) {
    if (!(starts[j] < starts[j + 1]) || rows[starts[j]] !== j) return false;
    for (let p = starts[j] + 1; p < starts[j + 1]; p++)
      if (!(rows[p] > rows[p - 1] && rows[p] < n)) return false;
  }
  return true;
}

/** The entries left of the diagonal, row by row. Those of row i are from `starts[i]` on. */
export interface RowLists {
  starts: Int32Array;
  places: Int32Array;
  columns: Int32Array;
}

const lists = new WeakMap<Int32Array, RowLists>();

export function rowLists(pattern: Pattern): RowLists {
  const { rows } = pattern;
  const known = lists.get(rows);
  if (known) return known;
  const n = pattern.starts.length - 1;
  const all = columnsOf(pattern);
  const starts = new Int32Array(n + 1);
  for (let p = 0; p < rows.length; p++) if (rows[p] > all[p]) starts[rows[p] + 1]++;
  for (let i = 0; i < n; i++) starts[i + 1] += starts[i];
  const next = starts.slice();
  const places = new Int32Array(rows.length - n);
  for (let p = 0; p < rows.length; p++) if (rows[p] > all[p]) places[next[rows[p]]++] = p;
  const made = { starts, places, columns: places.map((p) => all[p]) };
  lists.set(rows, made);
  return made;
}
