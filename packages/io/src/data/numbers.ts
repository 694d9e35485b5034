// Numbers as people write them, with either decimal mark.

export type DecimalMark = "point" | "comma";

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** Groups of three, or the groups of two that India uses above a thousand. */
const GROUPED = /^[+-]?[1-9]\d{0,2}(([, '’])\d{3}(\2\d{3})*|(,\d{2})+,\d{3})(\.\d*)?$/;

const MISSING = /^(|na|n\/a|#n\/a|nan|null|\.|-|\?)$/i;
/**
 * What pandas, databases, statistical offices and spreadsheets in any language write where they have no
 * value. Among labels, each could be one.
 */
const NO_VALUE =
  /^(<na>|nat|n\.a\.|\\N|[–—…:]|--|\.\.\.?|#[¡¿]?[\p{L}/0]+[!?]|#N\/?[VDB]|#Н\/Д|Err:5\d\d)$/iu;

export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

/** Whether the cell is missing, in a column that does not hold labels. */
export function isNoValue(cell: string): boolean {
  return MISSING.test(cell) || NO_VALUE.test(cell);
}

export function isPlain(cell: string): boolean {
  return PLAIN.test(cell);
}

/** The cell's value, or NaN if it is no finite number when written with this mark. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  let text = cell;
  if ((mark === "comma" && text.includes(".")) || !PLAIN.test(text)) {
    // Full-width digits, no-break spaces and typographic minus signs have plain twins.
    text = text
      .replace(/[\uff01-\uff5e\u00a0\u2009\u202f]/g, (character) => character.normalize("NFKC"))
      .replace(/[−–]/g, "-");
    if (mark === "comma") text = text.replace(/[.,]/g, (found) => (found === "." ? "," : "."));
    if (GROUPED.test(text)) text = text.replace(/[, '’]/g, "");
    if (!PLAIN.test(text)) return Number.NaN;
  }
  const value = Number(text);
  return Number.isFinite(value) ? value : Number.NaN;
}

export function parseTruth(cell: string): number {
  if (/^true$/i.test(cell)) return 1;
  return /^false$/i.test(cell) ? 0 : Number.NaN;
}

export function isNumber(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell, "point")) || !Number.isNaN(parseNumber(cell, "comma"));
}
