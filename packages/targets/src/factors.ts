// The factors of which a preconditioner is a product. Each is stored as plain data, and each kind says
// here how it is applied, inverted and merged.

import {
  addScaled,
  copy,
  dot,
  multiply,
  multiplyTransposed,
  multiplyVector,
  principalAxes,
  row,
  scaled,
  solver,
} from "@carom/core";

export type Factor =
  | { kind: "diagonal"; entries: Float64Array }
  /** Row-major. */
  | { kind: "dense"; entries: Float64Array }
  /** Stretches each direction by its width. The directions are orthonormal, one after another. */
  | { kind: "low-rank"; entries: Float64Array; widths: Float64Array }
  /** Diagonal, but for whole columns at the places `among`, where `entries` has zeros. */
  | { kind: "columns"; entries: Float64Array; among: Float64Array; columns: Float64Array }
  /** The transpose of that: `rows` are those at the places `among`. */
  | { kind: "rows"; entries: Float64Array; among: Float64Array; rows: Float64Array };

/** A matrix as its diagonal part plus Σ leftᵣ rightᵣᵀ. */
export interface LowRankForm {
  diagonal: Float64Array;
  left: Float64Array[];
  right: Float64Array[];
}

export interface Operator {
  /** These three replace x by F x, Fᵀ x and F⁻¹ x. */
  apply(x: Float64Array): void;
  applyTransposed(x: Float64Array): void;
  solve(x: Float64Array): void;
  /** Positive numbers whose product is |det F|. */
  widths(): Float64Array;
  /** The length of each row, where that is quicker than applying the factor to each axis. */
  rowLengths?(): Float64Array;
  /** diag(rows) × F × diag(columns), if that is of the same kind. */
  scaled?(rows?: Float64Array, columns?: Float64Array): Factor;
  /** The product with a factor of the same kind, if that is of the same kind too. */
  times?(next: Factor): Factor;
  lowRankForm?(): LowRankForm;
}

interface Kind<Own extends Factor> {
  /** The length of each of its arrays, or NaN where they don't fit together. */
  lengths(factor: Own, d: number): Record<Exclude<keyof Own, "kind">, number>;
  operator(factor: Own, d: number): Operator;
}

function timesEach(x: Float64Array, ...scales: (Float64Array | undefined)[]): Float64Array {
  for (const scale of scales) for (let i = 0; scale && i < x.length; i++) x[i] *= scale[i];
  return x;
}

const rowsOf = (entries: Float64Array, d: number): Float64Array[] =>
  Array.from({ length: entries.length / d }, (_, k) => row(entries, k, d));

export function joinRows(rows: readonly Float64Array[]): Float64Array {
  const joined = new Float64Array(rows.length * (rows[0]?.length ?? 0));
  for (const [k, each] of rows.entries()) joined.set(each, k * each.length);
  return joined;
}

const KINDS: { [Name in Factor["kind"]]: Kind<Extract<Factor, { kind: Name }>> } = {
  diagonal: {
    lengths: (_, d) => ({ entries: d }),
    operator: ({ kind, entries }) => ({
      apply: (x) => timesEach(x, entries),
      applyTransposed: (x) => timesEach(x, entries),
      solve: (x) => x.set(x.map((entry, i) => entry / entries[i])),
      widths: () => entries,
      rowLengths: () => entries.map(Math.abs),
      scaled: (...scales) => ({ kind, entries: timesEach(entries.slice(), ...scales) }),
      lowRankForm: () => ({ diagonal: entries, left: [], right: [] }),
    }),
  },

  dense: {
    lengths: (_, d) => ({ entries: d * d }),
    operator({ kind, entries }, d) {
      const spare = new Float64Array(d);
      let solve: ReturnType<typeof solver> | undefined;
      const by = (product: typeof multiplyVector) => (x: Float64Array) => {
        product(entries, x, spare);
        copy(spare, x);
      };
      return {
        apply: by(multiplyVector),
        applyTransposed: by(multiplyTransposed),
        solve(x) {
          solve ??= solver(entries, d);
          x.set(solve(x));
        },
        widths: () => principalAxes(entries, d).scales,
        rowLengths: () =>
          Float64Array.from(rowsOf(entries, d), (each) => Math.sqrt(dot(each, each))),
        scaled: (rows, columns) => ({ kind, entries: scaled(entries, rows, columns) }),
        times: (next) => ({ kind, entries: multiply(entries, next.entries, d) }),
      };
    },
  },

  "low-rank": {
    lengths: ({ widths: { length } }, d) => ({ widths: length, entries: length * d }),
    operator({ entries, widths }, d) {
      const directions = rowsOf(entries, d);
      const stretch = (isInverse: boolean) => (x: Float64Array) => {
        for (let r = 0; r < directions.length; r++)
          addScaled(
            x,
            ((isInverse ? 1 / widths[r] : widths[r]) - 1) * dot(directions[r], x),
            directions[r],
            x,
          );
      };
      return {
        apply: stretch(false),
        applyTransposed: stretch(false),
        solve: stretch(true),
        widths: () => widths,
        lowRankForm: () => ({
          diagonal: new Float64Array(d).fill(1),
          left: directions.map((direction, r) => direction.map((entry) => (widths[r] - 1) * entry)),
          right: directions,
        }),
      };
    },
  },

  columns: {
    lengths: ({ among }, d) => ({
      entries: d,
      among: among.every((i) => Number.isInteger(i) && i >= 0 && i < d) ? among.length : Number.NaN,
      columns: among.length * d,
    }),
    operator(factor, d) {
      const { entries, among } = factor;
      const k = among.length;
      const columns = rowsOf(factor.columns, d);
      const corner = new Float64Array(k * k).map(
        (_, at) => columns[at % k][among[Math.floor(at / k)]],
      );
      const apply = (x: Float64Array): Float64Array => {
        const own = among.map((i) => x[i]);
        timesEach(x, entries);
        for (let r = 0; r < k; r++) addScaled(x, own[r], columns[r], x);
        return x;
      };
      return {
        apply,
        applyTransposed(x) {
          const own = columns.map((column) => dot(column, x));
          timesEach(x, entries);
          for (let r = 0; r < k; r++) x[among[r]] = own[r];
        },
        solve(x) {
          const own = solver(corner, k)(among.map((i) => x[i]));
          for (let r = 0; r < k; r++) addScaled(x, -own[r], columns[r], x);
          for (let i = 0; i < d; i++) x[i] /= entries[i];
          for (let r = 0; r < k; r++) x[among[r]] = own[r];
        },
        widths: () =>
          Float64Array.from([...entries.filter(Boolean), ...principalAxes(corner, k).scales]),
        rowLengths: () =>
          entries.map((entry, i) =>
            Math.sqrt(columns.reduce((sum, column) => sum + column[i] ** 2, entry ** 2)),
          ),
        scaled: (rows, scales) => ({
          ...factor,
          entries: timesEach(entries.slice(), rows, scales),
          columns: joinRows(
            columns.map((column, r) =>
              timesEach(
                column.map((entry) => entry * (scales?.[among[r]] ?? 1)),
                rows,
              ),
            ),
          ),
        }),
        times: (next) => ({
          ...factor,
          entries: timesEach(entries.slice(), next.entries),
          columns: joinRows(rowsOf((next as typeof factor).columns.slice(), d).map(apply)),
        }),
        lowRankForm: () => ({
          diagonal: entries,
          left: columns,
          right: Array.from(among, (i) => new Float64Array(d).with(i, 1)),
        }),
      };
    },
  },

  rows: {
    lengths({ entries, among, rows }, d) {
      const { columns, ...rest } = KINDS.columns.lengths(
        { kind: "columns", entries, among, columns: rows },
        d,
      );
      return { ...rest, rows: columns };
    },
    operator({ entries, among, rows }, d) {
      const k = among.length;
      const transposed = operatorOf({ kind: "columns", entries, among, columns: rows }, d);
      const whole = rowsOf(rows, d);
      const corner = joinRows(whole.map((each) => among.map((i) => each[i])));
      return {
        apply: transposed.applyTransposed,
        applyTransposed: transposed.apply,
        solve(x) {
          const own = among.map((i) => x[i]);
          for (let i = 0; i < d; i++) x[i] = entries[i] === 0 ? 0 : x[i] / entries[i];
          const solved = solver(corner, k)(own.map((value, r) => value - dot(whole[r], x)));
          for (let r = 0; r < k; r++) x[among[r]] = solved[r];
        },
        widths: transposed.widths,
        lowRankForm: () => ({
          diagonal: entries,
          left: Array.from(among, (i) => new Float64Array(d).with(i, 1)),
          right: whole,
        }),
      };
    },
  },
};

const operators = new WeakMap<Factor, Operator>();

export function operatorOf(factor: Factor, d: number): Operator {
  const operator =
    operators.get(factor) ?? (KINDS[factor.kind] as Kind<Factor>).operator(factor, d);
  operators.set(factor, operator);
  return operator;
}

/** What is wrong with a factor that has come from elsewhere, if anything. */
export function factorFault(factor: Factor, d: number): string | undefined {
  if (!Object.hasOwn(KINDS, factor?.kind)) return " is of no known kind";
  const none = new Float64Array(0);
  const given = Object.entries(factor).filter(([, value]) => value instanceof Float64Array);
  const arrays = {
    entries: none,
    widths: none,
    among: none,
    columns: none,
    rows: none,
    ...Object.fromEntries(given),
    kind: factor.kind,
  };
  const lengths = Object.entries((KINDS[factor.kind] as Kind<Factor>).lengths(arrays, d));
  const [name, length] =
    lengths.find(([key, wanted]) => !(wanted > 0 && Reflect.get(arrays, key).length === wanted)) ??
    [];
  return (
    name &&
    `.${name} must have ${length || "1 or more"} valid entries, not ${Reflect.get(arrays, name).length}`
  );
}
