// Brings a file from its own encoding to UTF-8, which a large one mostly is already.

import { CaromError, show } from "@carom/core";
import { refuse } from "./options.ts";

/** What a byte that fits no character becomes. It is a fault only in text that the model reads. */
export const UNDECODED = "\uFFFD";
export const ENCODING_ADVICE =
  "the file is not UTF-8. Name its encoding, as with --encoding windows-1252, or save it as UTF-8.";

const UTF8_MARK = "efbbbf";
const SAVE = "Save the table as CSV or as an .xlsx workbook.";
const NOT_TEXT: Record<string, string> = {
  d0cf11e0: `an Excel workbook in the old .xls format, or one with a password. ${SAVE}`,
  "1f8b08": "compressed. Unpack it with gunzip, or use write.csv if R saved it.",
  fd377a58: "compressed. Unpack it with unxz, or use write.csv if R saved it.",
  "24464c32": `an SPSS file. ${SAVE}`,
  "3c737461": `a Stata file. ${SAVE}`,
  "50415231": `a Parquet file. ${SAVE}`,
};

/** The encoding that the first bytes declare, by a byte-order mark or by UTF-16's zero bytes. */
function declared(head: string): string | undefined {
  if (head.startsWith(UTF8_MARK)) return "utf-8";
  if (/^(fffe|..00..00)/.test(head)) return "utf-16le";
  return /^(feff|00..00..)/.test(head) ? "utf-16be" : undefined;
}

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw new CaromError(
      "invalid-option",
      `There is no encoding ${show(encoding)}. Use a name such as windows-1252 or shift_jis.`,
    );
  }
}

function headOf(bytes: Buffer): string {
  return bytes.subarray(0, 4).toString("hex");
}

export function isZip(bytes: Buffer): boolean {
  return headOf(bytes) === "504b0304";
}

/** Where the text starts, if these first bytes of a file and the option say that it is in UTF-8. */
export function startOfUtf8(top: Buffer, encoding = "utf-8"): number | undefined {
  const head = headOf(top);
  if (isZip(top) || Object.keys(NOT_TEXT).some((magic) => head.startsWith(magic))) return undefined;
  if (decoderFor(declared(head) ?? encoding).encoding !== "utf-8") return undefined;
  return head.startsWith(UTF8_MARK) ? 3 : 0;
}

/** Bytes that are UTF-8 already are not copied. */
export function toUtf8(bytes: Buffer, file: string, encoding = "utf-8"): Buffer {
  const head = headOf(bytes);
  for (const [magic, kind] of Object.entries(NOT_TEXT)) {
    if (head.startsWith(magic)) refuse(file, `this is ${kind}`);
  }
  const start = startOfUtf8(bytes, encoding);
  if (start !== undefined) return bytes.subarray(start);
  const decoder = decoderFor(declared(head) ?? encoding);
  // Unless it is streaming, Node decodes windows-1252 as Latin-1, which loses € and curly quotes.
  return Buffer.from(decoder.decode(bytes, { stream: true }) + decoder.decode());
}
