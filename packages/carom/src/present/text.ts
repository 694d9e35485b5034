// Numbers and columns for a terminal.

export const UNDEFINED = "-";

/** The first column is set to the left, and the rest to the right. */
export function align(rows: string[][]): string[] {
  const widths = rows[0].map((_, k) =>
    rows.reduce((most, row) => Math.max(most, row[k].length), 0),
  );
  return rows.map((row) =>
    row
      .map((cell, k) => (k === 0 ? cell.padEnd(widths[k]) : cell.padStart(widths[k])))
      .join("  ")
      .trimEnd(),
  );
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
