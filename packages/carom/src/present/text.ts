// Numbers and columns for a terminal.

export const UNDEFINED = "-";

const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/gu;

/** How many of a terminal's columns the text takes. */
function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return [...text.replace(/\p{Mn}/gu, "").replace(WIDE, "  ")].length;
}

/** The first column is set to the left, and the rest to the right. A row of one cell may overrun its column. */
export function align(rows: string[][]): string[] {
  const widths = rows[0].map((_, k) =>
    rows.reduce((most, row) => (row.length > 1 ? Math.max(most, widthOf(row[k])) : most), 0),
  );
  const padded = (cell: string, k: number): string => {
    const room = " ".repeat(Math.max(0, widths[k] - widthOf(cell)));
    return k === 0 ? cell + room : room + cell;
  };
  return rows.map((row) => row.map(padded).join("  ").trimEnd());
}

/** The value, rounded to the place of the given significant digit of `scale`. With no scale, to 6 digits of its own. */
export function roundTo(value: number, scale: number, digits: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? UNDEFINED : `${value}`;
  if (!(scale > 0 && scale < Infinity)) return `${Number(value.toPrecision(6))}`;
  const decimals = digits - 1 - Math.floor(Math.log10(scale));
  if (decimals <= 7 && decimals >= -4 && Math.abs(value) < 1e15)
    return value.toFixed(Math.max(0, decimals)).replace(/^-(?=[0.]*$)/, "");
  const shown = Math.floor(Math.log10(Math.abs(value))) + decimals;
  return shown < 0 ? "0" : value.toExponential(Math.min(15, shown));
}

/** A whole number from 100 up, and three digits below that. */
export function count(value: number): string {
  if (Number.isNaN(value)) return UNDEFINED;
  return Math.abs(value) >= 100
    ? Math.round(value).toLocaleString("en")
    : roundTo(value, Math.abs(value), 3);
}

/** A probability, or its error. */
export function share(value: number): string {
  return roundTo(value, 1, 4);
}

/** To at most this many significant digits. */
export function figure(value: number, digits = 3): string {
  if (Number.isNaN(value)) return UNDEFINED;
  const size = Math.abs(value);
  if (size >= 1e7 || (size > 0 && size < 1e-4))
    return value.toExponential(digits - 1).replace("+", "");
  return value.toLocaleString("en", { maximumSignificantDigits: digits });
}

/** Breaks a paragraph into lines of about 100 characters. */
export function wrap(text: string): string {
  return text.replace(/(.{1,100})(?: |$)/g, "$1\n").trimEnd();
}
