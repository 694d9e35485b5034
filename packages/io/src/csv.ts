// Rows of CSV in which text stays text.

export type Cell = string | number | boolean | undefined;

function cell(value: Cell): string {
  if (typeof value !== "string")
    return value === undefined || Number.isNaN(value) ? "" : `${value}`;
  // A spreadsheet would take these first characters for a formula.
  const text = /^[=+\-@\t\r]/.test(value) ? `'${value}` : value;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvLine(cells: readonly Cell[]): string {
  return cells.map(cell).join();
}
