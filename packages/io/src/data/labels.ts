// Labels that may not mean what they seem to: two spellings of one, or two that are one number.

import { listed, show, type Warning } from "@carom/core";
import { type Column, withTyped } from "./column.ts";
import { isNoValue } from "./numbers.ts";

/** How Excel saves a whole number of 12 digits or more. */
const ROUNDED_ID = /^\d[.,]\d{2,5}E\+(1[1-9]|2\d)$/;

/** What is left of a label without its case, accents, widths, spacing and final stop. */
function likeness(label: string): string {
  return label
    .normalize("NFKD")
    .replace(/[\u0300-\u036f\u00ad\u200b-\u200d\u2060\ufeff]/g, "")
    .toLowerCase()
    .replace(/[‘’]/g, "'")
    .replace(/(?<=\p{L})[-_–](?=\p{L})|\s+/gu, " ")
    .replace(/(?<=[^ .,;:])[ .,;:]+$|^ /g, "");
}

/** The sets of two or more distinct cells that share a key. */
function clashes(cells: unknown[], keyOf: (cell: string, row: number) => unknown): string[][] {
  const seen = new Set<unknown>();
  const sets = new Map<unknown, string[]>();
  for (const [row, cell] of cells.entries()) {
    if (typeof cell !== "string" || seen.has(cell)) continue;
    seen.add(cell);
    const key = keyOf(cell, row);
    const set = sets.get(key);
    if (set) set.push(cell);
    else sets.set(key, [cell]);
  }
  return [...sets.values()].filter((set) => set.length > 1);
}

/** Spaces that look like the ordinary one are written out. */
function visibly(label: string): string {
  const escaped = (found: string): string =>
    `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return show(label).replace(/[^\S ]|[\u00ad\u200b-\u200d\u2060]/g, escaped);
}

function named(sets: string[][]): string {
  const shown = sets.slice(0, 5).map((set) => listed(set.map(visibly), 6));
  return shown.join("; ") + (sets.length > 5 ? `; and ${sets.length - 5} more sets` : "");
}

function doubt(place: string, message: string): Warning {
  return { code: "doubtful-labels", message: `${place}: ${message}` };
}

export function textWarnings(cells: unknown[], place: string): Warning[] {
  const alike = clashes(cells, likeness);
  const errors = [...new Set(cells)].filter(
    (cell) => typeof cell === "string" && isNoValue(cell) && /^[<#\\]|^(NaT$|Err:)/.test(cell),
  );
  const messages = [
    alike.length > 0 &&
      `these labels look alike, but each is a group of its own: ${named(alike)}. Spell them one way if they mean the same.`,
    errors.length > 0 &&
      `${listed(errors.map(show), 6)} may mean a missing value, but is read as a label. Leave the cell empty if it is missing.`,
  ];
  return messages.filter((message) => message !== false).map((message) => doubt(place, message));
}

/** Numbers that may yet be used as labels, where 1.1 and 1.10 are two. */
export function numbersOrLabels(
  values: (number | null)[],
  cellsOf: () => string[],
  place: string,
): Column {
  let found: { cells?: unknown[]; warnings: Warning[] } | undefined;
  const typed = (): unknown[] => cellsOf().map((cell, row) => (values[row] === null ? null : cell));
  const examine = (): NonNullable<typeof found> => {
    const cells = typed();
    const merged = clashes(cells, (_, row) => values[row]);
    const whole = (cell: string): string => cell.replace(/[.,]0*$/, "");
    const doubtful = merged.filter((set) => new Set(set.map(whole)).size < set.length);
    const areDistinct = merged.some((set) => new Set(set.map(whole)).size > 1);
    const outcome = areDistinct
      ? "Each is a group of its own. Spell them one way if they mean the same."
      : "Each number is one group. Use --text to keep the spellings apart.";
    const message = `these labels are one number, spelt in more than one way: ${named(doubtful)}. ${outcome}`;
    const rounded = cells.find((cell) => ROUNDED_ID.test(`${cell}`));
    const lost = `the label ${show(rounded)} looks like a long id that a spreadsheet has rounded, which merges groups. Save the column as text.`;
    return {
      cells: areDistinct ? cells : undefined,
      warnings: [...(doubtful.length > 0 ? [message] : []), ...(rounded ? [lost] : [])].map(
        (each) => doubt(place, each),
      ),
    };
  };
  return {
    values: withTyped(values, (always, ifKnown) => {
      if (always) return typed();
      if (!ifKnown) found ??= examine();
      return found?.cells;
    }),
    warnings: () => found?.warnings ?? [],
  };
}
