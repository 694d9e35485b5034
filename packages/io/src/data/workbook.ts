// Reads one sheet of an Excel workbook as a grid. Its libraries are loaded only for a workbook.

import { CaromError, messageOf, show, suggest } from "@carom/core";
import type { Grid } from "./grid.ts";
import { filled, findHeader, ROWS_EXAMINED, type Row } from "./header.ts";
import { type DataOptions, nameKey, refuse } from "./options.ts";
import { Rows } from "./rows.ts";

/** The library holds all of a workbook's XML in memory, several times over. */
const MOST_UNPACKED = 200e6;
/** Excel counts a time of day from here, when it has no date. */
const FIRST_DATE = Date.UTC(1900, 0, 1);

interface Sheet {
  sheet: string;
  data: unknown[][];
}

/** The archive says how large each part is, and the library unpacks no more of it than that. */
async function checkArchive(bytes: Buffer, file: string): Promise<void> {
  const { unzipSync } = await import("fflate");
  const parts: string[] = [];
  let size = 0;
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      parts.push(name);
      if (/\.(xml|rels)$/.test(name)) size += originalSize;
      return false;
    },
  });
  if (!parts.includes("xl/workbook.xml"))
    refuse(
      file,
      "this is a zip archive, but not an .xlsx workbook. Save the table as CSV or as .xlsx.",
    );
  if (size > MOST_UNPACKED) {
    throw new CaromError(
      "too-large",
      `${file}: the workbook unpacks to ${Math.ceil(size / 1e6)} MB, which is over the limit of ${MOST_UNPACKED / 1e6} MB. Save the sheet as CSV.`,
    );
  }
}

async function readSheets(bytes: Buffer, file: string): Promise<Sheet[]> {
  try {
    await checkArchive(bytes, file);
    const { default: read } = await import("read-excel-file/universal");
    return await read(new Uint8Array(bytes).buffer);
  } catch (thrown) {
    if (thrown instanceof CaromError) throw thrown;
    return refuse(file, `the workbook is damaged or cut short (${messageOf(thrown)}).`);
  }
}

function chooseSheet(sheets: Sheet[], file: string, wanted: DataOptions["sheet"]): Sheet {
  if (wanted === undefined) {
    const used = sheets.filter(({ data }) => data.length > 0);
    // A cover or a page of notes has no numbers, or no more than one row of them.
    const tables = used.filter(
      ({ data }) => data.filter((row) => row.some((cell) => typeof cell === "number")).length > 1,
    );
    const likely = tables.length > 0 ? tables : used;
    if (likely.length === 0) refuse(file, "the workbook is empty.");
    if (likely.length === 1) return likely[0];
    const names = used.map(({ sheet }) => show(sheet)).join(", ");
    refuse(file, `the workbook has several sheets: ${names}. Choose one with --sheet.`);
  }
  const named = sheets.find(
    ({ sheet }) => typeof wanted === "string" && nameKey(sheet) === nameKey(wanted),
  );
  const found = named ?? sheets[Number(wanted) - 1];
  const names = sheets.map(({ sheet }) => sheet);
  return found ?? refuse(file, `there is no sheet ${show(wanted)}. ${suggest(`${wanted}`, names)}`);
}

/** The cell as a text file would have it, in a form that has one reading. */
function textOf(cell: unknown, mark: DataOptions["decimal"]): string {
  if (cell instanceof Date) {
    if (Number.isNaN(cell.getTime())) return "#NUM!";
    const stamp = cell.toISOString();
    return cell.getTime() < FIRST_DATE ? stamp.slice(11, 19) : stamp.replace("T00:00:00.000Z", "");
  }
  if (typeof cell !== "number") return `${cell ?? ""}`.trim();
  return mark === "comma" ? `${cell}`.replace(".", ",") : `${cell}`;
}

export async function readWorkbook(
  bytes: Buffer,
  path: string,
  options: DataOptions,
): Promise<Grid> {
  const { sheet, data } = chooseSheet(await readSheets(bytes, path), path, options.sheet);
  const file = `${path}, sheet ${show(sheet)}`;
  const { skip, skipAfter = 0, decimal } = options;
  const all: Row[] = data
    .map((row, k) => ({ cells: row.map((cell) => textOf(cell, decimal)), line: k + 1 }))
    .filter(({ cells, line }) => line > (skip ?? 0) && filled(cells) > 0);
  if (all.length === 0) refuse(file, "the sheet is empty.");
  // A table need not begin in the first column.
  const margin = all.reduce(
    (least, { cells }) => Math.min(least, cells.findIndex(Boolean)),
    Infinity,
  );
  for (const { cells } of all) cells.splice(0, margin);
  const top = all.slice(0, ROWS_EXAMINED).map(({ cells }) => cells);
  const [header, ...below] = all.slice(skip === undefined ? findHeader(top) : 0);
  const body = below.slice(skipAfter);
  if (body.length === 0) refuse(file, "there are no rows below the header.");
  const rows = new Rows(header.cells.length);
  for (const { cells, line } of body) rows.add(cells, line);
  const names = header.cells;
  return {
    file,
    unit: "row",
    favoursPoint: true,
    names,
    headerLine: header.line,
    ...rows.finish(),
    // A cell that holds a number has no decimal mark to doubt.
    plain(column) {
      const cells = body.map(({ line }) => data[line - 1][margin + column]);
      if (decimal === "comma" || cells.some((cell) => cell !== null && typeof cell !== "number"))
        return undefined;
      return { values: cells.map((cell) => (cell as number | null) ?? Number.NaN) };
    },
  };
}
