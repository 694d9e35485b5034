// `carom summary`.

import { print } from "./print.ts";
import { readStored } from "./stored/join.ts";
import { formatSummary } from "./table.ts";

export function summaryCommand(paths: string[], flags: { json?: boolean }): void {
  const { summary, tables } = readStored(paths);
  print(summary, () => formatSummary(summary, tables), flags.json);
}
