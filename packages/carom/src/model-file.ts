// Loads a user's model file, and points its faults at the line that caused them.

import { readFileSync, realpathSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { CaromError, messageOf } from "@carom/core";
import { attempt } from "@carom/io";
import { withDistributionHint } from "@carom/model";
import { isTraceable, type Traceable } from "@carom/targets";
import { explained } from "@carom/targets/define";
import * as diagnostics from "./diagnostics.ts";
import * as carom from "./index.ts";
import * as theory from "./theory.ts";

/** The line of the file at which an error was first thrown, if its stack shows that. */
function lineIn(file: string, thrown: unknown): string | undefined {
  if (!(thrown instanceof Error)) return undefined;
  const path = realpathSync(file);
  const lines = [pathToFileURL(path).href, path].map(
    (name) => /^:(\d+)/.exec(thrown.stack?.split(name)[1] ?? "")?.[1],
  );
  return lineIn(file, thrown.cause) ?? lines.find(Boolean);
}

/** The error as a CaromError that begins with the file and the line. */
export function located(thrown: unknown, file: string, lead: string): CaromError {
  const line = lineIn(file, thrown);
  const place = line ? `${file}, line ${line}` : file;
  const known = explained(thrown, "invalid-model") ?? withDistributionHint(thrown);
  if (known instanceof CaromError) {
    // The library ends a message with the model's line, which the command puts first.
    known.message = known.message.replace(/ \([^()]*, line \d+\)$/, "");
    // A fault in a data file names its own place, and one in --init is not the model's.
    if (/, (header on )?line \d|^init\b/.test(known.message)) return known;
    const code = known.code === "invalid-option" ? "invalid-model" : known.code;
    return new CaromError(code, `${place}: ${known.message}`);
  }
  const [reason] = stripVTControlCharacters(messageOf(thrown)).split("\n");
  return new CaromError("invalid-model", `${place}: ${lead}${reason.trim()}`);
}

export async function loadModel(file: string): Promise<Traceable> {
  if (!/\.[cm]?[jt]s$/i.test(file)) {
    throw new CaromError(
      "invalid-option",
      `The model must be a formula such as "y ~ x", or a .ts, .js or .mjs file, not ${file}. Data goes after --data.`,
    );
  }
  const source = attempt(`read the model file ${file}`, () => readFileSync(file, "utf8"));
  const { createJiti } = await import("jiti");
  // Wherever the file is, `import "carom"` gives it the copy that is running.
  const jiti = createJiti(import.meta.url, {
    virtualModules: { carom, "carom/diagnostics": diagnostics, "carom/theory": theory },
  });
  let loaded: unknown;
  try {
    // tfjs's own frames would otherwise crowd the user's out of a stack.
    Error.stackTraceLimit = 100;
    loaded = await jiti.evalModule(source, {
      filename: realpathSync(file),
      async: true,
      forceTranspile: true,
    });
  } catch (thrown) {
    throw located(thrown, file, "The file could not be loaded: ");
  }
  const model = [(loaded as { default?: unknown })?.default, loaded].find(isTraceable);
  if (model) return model;
  throw new CaromError(
    "invalid-model",
    `${file}: the default export is not a model or a target. Write \`export default defineModel(...)\`.`,
  );
}
