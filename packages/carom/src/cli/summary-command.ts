// `carom summary`.

import { formatSummary } from "../present/table.ts";
import { print } from "./print.ts";
import { readStored } from "./stored/join.ts";

export function summaryCommand(paths: string[], flags: { json?: boolean }): void {
  const { summary, tables } = readStored(paths);
  print(summary, () => formatSummary({ summary, tables }), flags.json);
}
