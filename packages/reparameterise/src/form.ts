// Sparse affine forms. Each row is a sum of terms: a number, times a monomial of the hyperparameters,
// times an effect or else 1. The last two together are the term's key.

import { checkLimit } from "./limits.ts";
import { Monomials, ONE } from "./monomials.ts";

export interface Form {
  /** Row i has the terms from `starts[i]` on. */
  starts: Int32Array;
  keys: Int32Array;
  values: Float64Array;
}

/** In place of an effect's coordinate, for a term that has none. */
export const OFFSET = -1;

export class Keys {
  readonly monomials = new Monomials();
  readonly coordinate: number[] = [];
  readonly monomial: number[] = [];
  /** By monomial, and then by coordinate. */
  private readonly known: Map<number, number>[] = [];
  private readonly products: Map<number, number>[] = [];

  of(coordinate: number, monomial = ONE): number {
    this.known[monomial] ??= new Map();
    let key = this.known[monomial].get(coordinate);
    if (key === undefined) {
      key = this.coordinate.push(coordinate) - 1;
      this.monomial.push(monomial);
      this.known[monomial].set(coordinate, key);
    }
    return key;
  }

  times(key: number, monomial: number): number {
    if (monomial === ONE) return key;
    this.products[monomial] ??= new Map();
    const product =
      this.products[monomial].get(key) ??
      this.of(this.coordinate[key], this.monomials.times(this.monomial[key], monomial));
    this.products[monomial].set(key, product);
    return product;
  }
}

/** Writes a form row by row, and merges the terms of a row that share a key. */
export class FormWriter {
  private readonly table: Keys;
  private keys = new Int32Array(64);
  private values = new Float64Array(64);
  private count = 0;
  private rowStart = 0;
  /** Where each key was last written. */
  private places = new Int32Array(0);

  constructor(table: Keys) {
    this.table = table;
  }

  /** `write` adds the terms of a row. */
  write(rows: number, write: (i: number) => void): Form {
    const starts = new Int32Array(rows + 1);
    this.count = 0;
    for (let i = 0; i < rows; i++) {
      this.rowStart = this.count;
      write(i);
      starts[i + 1] = this.count;
    }
    return {
      starts,
      keys: this.keys.slice(0, this.count),
      values: this.values.slice(0, this.count),
    };
  }

  /** It gives the term's place. */
  add(key: number, value: number): number {
    if (key >= this.places.length) this.places = grown(this.places, 2 * key + 64);
    const place = this.places[key];
    if (place >= this.rowStart && place < this.count && this.keys[place] === key) {
      this.values[place] += value;
      return place;
    }
    if (this.count === this.keys.length) {
      checkLimit(this.count, "entries");
      this.keys = grown(this.keys, 2 * this.count);
      this.values = grown(this.values, 2 * this.count);
    }
    this.keys[this.count] = key;
    this.values[this.count] = value;
    this.places[key] = this.count;
    return this.count++;
  }

  /** Adds a multiple of a form's row. A form of one row stands for any. */
  addRow({ starts, keys, values }: Form, row: number, scale = 1, monomial = ONE): void {
    const i = starts.length === 2 ? 0 : row;
    if (scale === 0) return;
    for (let p = starts[i]; p < starts[i + 1]; p++)
      this.add(this.table.times(keys[p], monomial), scale * values[p]);
  }
}

function grown<Values extends Int32Array | Float64Array>(values: Values, length: number): Values {
  const longer: Values = Reflect.construct(values.constructor, [length]);
  longer.set(values);
  return longer;
}
