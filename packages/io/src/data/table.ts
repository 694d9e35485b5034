// Data as a model sees them: an object whose columns are read, and checked, only when asked for.

import { show, suggest } from "@carom/core";
import type { Column } from "./column.ts";
import { ENCODING_ADVICE, UNDECODED } from "./decode.ts";
import { nameKey, refuse } from "./options.ts";
import { type Reading, type UseData, useColumns } from "./use.ts";

const USE = Symbol.for("carom.use");
const IS_LOGICAL = Symbol.for("carom.isLogical");

export interface Source {
  names: string[];
  /** Where the names are, for errors. */
  place: string;
  read(index: number): Column;
  refuseGap(index: number, row: number): never;
  /** More to say about a name that no column has. */
  hint?(name: string): string | undefined;
}

function cached(read: Source["read"]): Source["read"] {
  const columns: Column[] = [];
  return (index) => {
    columns[index] ??= read(index);
    return columns[index];
  };
}

function indexOf({ names, place, hint }: Source, name: string): number {
  const alike = [...names.keys()].filter((k) => nameKey(names[k]) === nameKey(name));
  const matches = alike.length > 1 ? alike.filter((k) => names[k] === name) : alike;
  if (alike.length === 0) {
    const known = [...new Set(names.filter((each) => each !== ""))];
    const garbled = names.some((each) => each.includes(UNDECODED)) && `Also, ${ENCODING_ADVICE}`;
    const advice = [hint?.(name) ?? suggest(name, known), garbled].filter(Boolean).join(" ");
    refuse(place, `there is no column ${show(name)}. ${advice}`);
  }
  if (matches.length !== 1) refuse(place, `${alike.length} columns are named ${show(name)}.`);
  return matches[0];
}

function tableView(source: Source, read: Reading): object {
  const keys = new Set(source.names.map(nameKey));
  const known = [...new Set(source.names.filter((name) => name !== ""))];
  const has = (name: string | symbol): name is string =>
    typeof name === "string" && keys.has(nameKey(name));
  // A model may ask for a column once for each row.
  const found = new Map<string, unknown>();
  const column = (name: string): unknown => {
    if (found.has(name)) return found.get(name);
    const { values } = read(indexOf(source, name));
    found.set(name, values);
    return values;
  };
  const use: UseData = (run, options) =>
    useColumns({ ...source, viewOf: (reading) => tableView(source, reading) }, run, options);
  const isLogical = (name: string): boolean => !!read(indexOf(source, name)).isLogical;

  return new Proxy(
    {},
    {
      has: (_, name) => has(name),
      ownKeys: () => known,
      getOwnPropertyDescriptor: (_, name) =>
        has(name) ? { enumerable: true, configurable: true, get: () => column(name) } : undefined,
      get(target, name) {
        if (name === USE) return use;
        if (name === IS_LOGICAL) return isLogical;
        // JavaScript itself looks for these on any object.
        const isProbe =
          typeof name === "symbol" || name in target || name === "then" || name === "toJSON";
        return isProbe && !has(name) ? Reflect.get(target, name) : column(name as string);
      },
    },
  );
}

/** Its columns are found whatever their case, and one that it lacks is an error. */
export function lazyTable(source: Source): object {
  const read = cached(source.read);
  return tableView({ ...source, read }, (index) => {
    const gap = (read(index).values as unknown[]).indexOf(null);
    return gap < 0 ? read(index) : source.refuseGap(index, gap);
  });
}

/** An ordinary object, whose entries need not be columns of one length. */
export function lazyObject({ names, read: readOnce }: Pick<Source, "names" | "read">): object {
  const read = cached(readOnce);
  const viewOf = (reading: Reading): object => {
    const use: UseData = (run, options) => useColumns({ names, read, viewOf }, run, options);
    const view = Object.defineProperty({}, USE, { value: use });
    const entry = { enumerable: true, configurable: true };
    for (const [index, name] of names.entries()) {
      Object.defineProperty(view, name, {
        ...entry,
        get: () => reading(index).values,
        set: (value) => Object.defineProperty(view, name, { ...entry, value, writable: true }),
      });
    }
    return view;
  };
  return viewOf(read);
}
