// Expands * and ? in paths, which Windows's shells leave to the program.

import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { attempt } from "./file-error.ts";

function matches(path: string): string[] {
  if (existsSync(path)) return [path];
  if (!/[*?]/.test(path)) return [];
  const pattern = basename(path)
    .replace(/[\\^$.+()[\]{}|]/g, "\\$&")
    .replace(/\*+/g, ".*")
    .replaceAll("?", ".");
  // As in a Unix shell, a wildcard does not match the dot that hides a file.
  const expression = new RegExp(`^${pattern.startsWith("\\.") ? "" : "(?!\\.)"}${pattern}$`, "su");
  return matches(dirname(path))
    .filter((folder) => statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    .flatMap((folder) =>
      attempt(`read ${folder}`, () => readdirSync(folder))
        .filter((name) => expression.test(name))
        .sort()
        .map((name) => join(folder, name)),
    );
}

/** A path that exists is taken as it stands, and so is a pattern that matches nothing. */
export function expandPatterns(paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    const found = matches(path);
    return found.length > 0 ? found : [path];
  });
}
