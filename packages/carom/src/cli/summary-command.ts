// `carom summary`.

import { formatSummary } from "../present/table.ts";
import { readStored } from "../runs/join.ts";
import { aboutRun } from "../runs/open.ts";
import { print } from "./print.ts";
import type { TableFlags } from "./terminal.ts";

export function summaryCommand(paths: string[], { variables, details, json }: TableFlags): void {
  const { summary, tables, lead } = readStored(paths);
  const shown = { ...aboutRun(lead.manifest), summary, tables };
  print(summary, () => formatSummary(shown, { variables, details }), json);
}
