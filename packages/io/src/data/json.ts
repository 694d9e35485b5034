// JSON data: an object as it stands, or an array of records as a table.

import { messageOf } from "@carom/core";
import { ENCODING_ADVICE, UNDECODED } from "./decode.ts";
import { refuse } from "./options.ts";
import { lazyTable } from "./table.ts";

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function parseJson(text: string, file: string): unknown {
  const placeOf = (at: number): string =>
    `${file}, line ${text.slice(0, at).split(/\r\n|\n|\r/).length}`;
  if (text.trim() === "") refuse(file, "the file is empty.");
  if (text.includes(UNDECODED)) refuse(placeOf(text.indexOf(UNDECODED)), ENCODING_ADVICE);
  try {
    return JSON.parse(text.normalize());
  } catch (error) {
    const reason = messageOf(error).replace(/\s+/g, " ");
    const position = /at position (\d+)/.exec(reason);
    return refuse(
      position ? placeOf(Number(position[1])) : file,
      `this is not valid JSON, which has no comments, trailing commas or NaN (${reason}).`,
    );
  }
}

export function readJson(text: string, file: string): object {
  const parsed = parseJson(text, file);
  if (isRecord(parsed)) return parsed;
  if (!Array.isArray(parsed) || parsed.length === 0 || !parsed.every(isRecord)) {
    refuse(
      file,
      'expected an object, such as {"y": [1, 2]}, or an array of objects, one to a row.',
    );
  }
  const names = [...new Set(parsed.flatMap(Object.keys))];
  return lazyTable(names, file, (index) =>
    parsed.map(({ [names[index]]: value }) =>
      typeof value === "boolean" ? Number(value) : (value ?? null),
    ),
  );
}
