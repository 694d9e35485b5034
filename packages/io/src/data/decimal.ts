// Reads a number straight from bytes, and says how it was written, so that its text need not be kept.

import type { DecimalMark } from "./numbers.ts";

const [PLUS, COMMA, MINUS, POINT, ZERO, UPPER_E, LOWER_E] = Buffer.from("+,-.0Ee");
/** The powers of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));
/** A double holds any whole number of this many digits. */
const EXACT_DIGITS = 15;

/** A spelling is one of these forms, plus the number of decimals, which is less than `FORM`. */
export const FORM = 32;
const [FIXED, BARE, LOWER_EXPONENT, UPPER_EXPONENT] = [0, 1, 2, 3].map((k) => k * FORM);
/** A number whose text can't be had again from its value, such as 007 or a 19-digit id. */
export const IRREGULAR = 4 * FORM;

/** The text of a number that is not irregular. Digits after the fifteenth may differ from the file's, though not the value. */
export function spelt(value: number, spelling: number, mark?: DecimalMark): string {
  const decimals = spelling % FORM;
  const form = spelling - decimals;
  const size = Math.abs(value);
  const digits =
    form <= BARE
      ? size.toFixed(decimals).slice(form === BARE ? 1 : 0)
      : size.toExponential(decimals).replace(/(?<=[+-])\d$/, "0$&");
  const text = value < 0 || Object.is(value, -0) ? `-${digits}` : digits;
  const cased = form === UPPER_EXPONENT ? text.toUpperCase() : text;
  return mark === "comma" ? cased.replace(".", ",") : cased;
}

/** The rounding error of `product`, which is a × b, by Dekker's splitting. */
function productError(a: number, b: number, product: number): number {
  const aSplit = 134217729 * a;
  const bSplit = 134217729 * b;
  const aHigh = aSplit - (aSplit - a);
  const bHigh = bSplit - (bSplit - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** (head × shift + tail) / divisor in twice the precision, or NaN if that is too near a tie to round. */
function longQuotient(head: number, shift: number, tail: number, divisor: number): number {
  const high = head * shift;
  const quotient = high / divisor;
  const back = quotient * divisor;
  const left = high - back - productError(quotient, divisor, back);
  const correction = (left + productError(head, shift, high) + tail) / divisor;
  const margin = quotient * 1e-26;
  const value = quotient + (correction + margin);
  return value === quotient + (correction - margin) ? value : Number.NaN;
}

/** Its fields describe the last number that it read. */
export class DecimalReader {
  value = 0.5;
  spelling = 0;
  mark: DecimalMark | undefined;
  /** Whether the mark could as well separate thousands, as in 1.200. */
  mayGroup = false;

  /** Gives the place after the number that begins at `start`, or -1 if no finite one does. */
  read(bytes: Buffer, start: number, takesComma: boolean): number {
    let at = start;
    const sign = bytes[at];
    if (sign === MINUS || sign === PLUS) at++;
    const first = at;
    // The first significant digits make `head`, and the rest `tail`.
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let markAt = -1;
    for (; ; at++) {
      const byte = bytes[at];
      const digit = byte - ZERO;
      if (digit >= 0 && digit <= 9) {
        if (head < POWERS[EXACT_DIGITS - 1]) head = 10 * head + digit;
        else {
          tail = 10 * tail + digit;
          tailDigits++;
        }
      } else if (markAt < 0 && (byte === POINT || (takesComma && byte === COMMA))) markAt = at;
      else break;
    }
    const whole = (markAt < 0 ? at : markAt) - first;
    const decimals = markAt < 0 ? 0 : at - markAt - 1;
    if (whole + decimals === 0) return -1;
    const leadsWithZero = bytes[first] === ZERO;
    let form = whole === 0 ? BARE : FIXED;
    let isRegular =
      sign !== PLUS &&
      !(leadsWithZero && whole > 1) &&
      (markAt < 0 || decimals > 0) &&
      decimals < FORM &&
      // Many digits are a measurement's if most follow the mark, and else perhaps an id's.
      (tailDigits === 0 || whole < 10);

    let exponent = 0;
    const letter = bytes[at];
    if (letter === LOWER_E || letter === UPPER_E) {
      const lead = bytes[++at];
      const isSigned = lead === MINUS || lead === PLUS;
      if (isSigned) at++;
      const from = at;
      for (; bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++)
        exponent = 10 * exponent + bytes[at] - ZERO;
      if (at === from) return -1;
      form = letter === LOWER_E ? LOWER_EXPONENT : UPPER_EXPONENT;
      isRegular &&= isSigned && at - from === 2 && whole === 1;
      isRegular &&=
        exponent === 0 ? lead === PLUS && (head === 0 || !leadsWithZero) : !leadsWithZero;
      if (lead === MINUS) exponent = -exponent;
    }

    const power = exponent - decimals;
    let size = Number.NaN;
    if (power <= 0 && power > -POWERS.length) {
      if (tailDigits === 0) size = head / POWERS[-power];
      else if (tailDigits <= EXACT_DIGITS)
        size = longQuotient(head, POWERS[tailDigits], tail, POWERS[-power]);
    }
    if (Number.isNaN(size)) size = Number(bytes.toString("latin1", first, at).replace(",", "."));
    if (size === Infinity) return -1;
    this.value = sign === MINUS ? -size : size;
    this.spelling = isRegular ? form + decimals : IRREGULAR;
    this.mark = markAt < 0 ? undefined : bytes[markAt] === POINT ? "point" : "comma";
    this.mayGroup = decimals === 3 && form === FIXED && whole <= 3 && !leadsWithZero;
    return at;
  }
}
