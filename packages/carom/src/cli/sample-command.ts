// `carom sample`.

import type { SamplerOptions } from "@carom/core";
import type { Preconditioner } from "@carom/inference";
import { readPreconditioner } from "@carom/io";
import { type LaunchOptions, launch } from "../launch.ts";
import type { ModelFlags } from "./read-model.ts";
import { inTerminal, type TableFlags } from "./terminal.ts";

interface Flags extends Omit<LaunchOptions, "options" | "plugins">, ModelFlags, TableFlags {
  set?: SamplerOptions;
  plugin?: string[];
  preconditionFrom?: string;
}

export function sampleCommand(model: string, flags: Flags): Promise<void> {
  const { preconditionFrom, set, plugin } = flags;
  const precondition =
    preconditionFrom === undefined
      ? flags.precondition
      : (readPreconditioner(preconditionFrom) as Preconditioner);
  return inTerminal(flags, flags.out, (attendant) =>
    launch(
      { ...flags, precondition, options: set, plugins: plugin },
      async () => (await import("./read-model.ts")).readModel(model, flags),
      attendant,
    ),
  );
}
