// `carom resume`.

import { type Resumption, resumeRun } from "../runs/resume.ts";
import { inTerminal, type TableFlags } from "./terminal.ts";

export function resumeCommand(
  path: string,
  flags: Resumption & TableFlags & { plugin?: string[] },
): Promise<void> {
  return inTerminal(flags, path, (attendant) =>
    resumeRun(path, { ...flags, plugins: flags.plugin }, attendant),
  );
}
