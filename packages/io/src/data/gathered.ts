// One column of a large file as it is scanned: numbers for as long as it holds nothing else, and then text.

import { type DecimalReader, FORM, IRREGULAR, spelt } from "./decimal.ts";
import type { PlainColumn } from "./grid.ts";
import { type DecimalMark, isNoValue } from "./numbers.ts";
import { TextColumn } from "./rows.ts";

/** The spellings from here on stand for the column's words for a missing value. */
const MISSING = IRREGULAR + FORM;
const MOST_WORDS = 256 - MISSING;
/** With more irregular numbers than this, text is the leaner form. */
const MOST_IRREGULAR = 50_000;

/** A row may be set again until the next one is. */
export class GatheredColumn {
  private text: TextColumn | undefined;
  private values: number[] = [];
  private spellings = new Uint8Array(0);
  private readonly irregular = new Map<number, string>();
  private readonly words: string[] = [];
  private mark: DecimalMark | undefined;
  private isSure = false;
  private readonly capacity: number;

  constructor(capacity: number, isText: boolean) {
    this.capacity = capacity;
    if (isText) this.text = new TextColumn();
  }

  get isText(): boolean {
    return this.text !== undefined;
  }

  /** Takes the number that `reader` found from `start` to `end`. */
  setNumber(row: number, reader: DecimalReader, bytes: Buffer, start: number, end: number): void {
    const { mark, spelling } = reader;
    if (mark !== undefined) {
      this.mark ??= mark;
      if (!reader.mayGroup) this.isSure = true;
    }
    const isMixed = mark !== undefined && mark !== this.mark;
    if (spelling === IRREGULAR || isMixed) {
      const cell = bytes.toString("latin1", start, end);
      if (isMixed || this.irregular.size === MOST_IRREGULAR) {
        this.setText(row, cell);
        return;
      }
      this.irregular.set(row, cell);
    }
    this.store(row, reader.value, spelling);
  }

  setText(row: number, cell: string): void {
    if (!this.text) {
      const { words } = this;
      if (words.length < MOST_WORDS && !words.includes(cell) && isNoValue(cell)) words.push(cell);
      if (words.includes(cell)) {
        this.store(row, Number.NaN, MISSING + words.indexOf(cell));
        return;
      }
      const text = new TextColumn();
      for (let k = 0; k < row; k++) text.set(k, this.cell(k));
      [this.text, this.values, this.spellings] = [text, [], new Uint8Array(0)];
      this.irregular.clear();
    }
    this.text.set(row, cell);
  }

  finish(rowCount: number): void {
    if (this.text) this.text.finish(rowCount);
    else this.values.length = rowCount;
  }

  cell(row: number): string {
    if (this.text) return this.text.cell(row);
    const spelling = this.spellings[row];
    if (spelling >= MISSING) return this.words[spelling - MISSING];
    return this.irregular.get(row) ?? spelt(this.values[row], spelling, this.mark);
  }

  cells(): string[] {
    return this.text?.cells() ?? this.values.map((_, row) => this.cell(row));
  }

  plain(): PlainColumn | undefined {
    const { text, values, mark, isSure } = this;
    // With no number, "#REF!" and its like are labels.
    return text || values.every(Number.isNaN) ? undefined : { values, mark, isSure };
  }

  private store(row: number, value: number, spelling: number): void {
    if (this.spellings.length === 0) {
      // An array that begins with a fraction holds doubles unboxed, and is never converted.
      this.values = [0.5];
      this.values.length = this.capacity;
      this.spellings = new Uint8Array(this.capacity);
    }
    this.values[row] = value;
    this.spellings[row] = spelling;
  }
}
