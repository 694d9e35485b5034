// A table as a model sees it: an object whose columns are read, and checked, only when asked for.

import { show, suggest } from "@carom/core";
import { ENCODING_ADVICE, UNDECODED } from "./decode.ts";
import { nameKey, refuse } from "./options.ts";

/** `place` says where the names are, for errors. */
export function lazyTable(
  names: string[],
  place: string,
  read: (index: number) => unknown[],
): object {
  const keys = names.map(nameKey);
  const known = [...new Set(names.filter((name) => name !== ""))];
  const columns = new Map<number, unknown[]>();
  const has = (name: string | symbol): name is string =>
    typeof name === "string" && keys.includes(nameKey(name));

  const column = (name: string): unknown[] => {
    const alike = [...names.keys()].filter((k) => keys[k] === nameKey(name));
    const matches = alike.length > 1 ? alike.filter((k) => names[k] === name) : alike;
    if (alike.length === 0) {
      const garbled = names.some((each) => each.includes(UNDECODED))
        ? ` Also, ${ENCODING_ADVICE}`
        : "";
      refuse(place, `there is no column ${show(name)}. ${suggest(name, known)}${garbled}`);
    }
    if (matches.length !== 1) refuse(place, `${alike.length} columns are named ${show(name)}.`);
    const values = columns.get(matches[0]) ?? read(matches[0]);
    columns.set(matches[0], values);
    return values;
  };

  return new Proxy(
    {},
    {
      has: (_, name) => has(name),
      ownKeys: () => known,
      getOwnPropertyDescriptor: (_, name) =>
        has(name) ? { enumerable: true, configurable: true, get: () => column(name) } : undefined,
      get(target, name) {
        // JavaScript itself looks for these on any object.
        const isProbe =
          typeof name === "symbol" || name in target || name === "then" || name === "toJSON";
        return isProbe && !has(name) ? Reflect.get(target, name) : column(name as string);
      },
    },
  );
}
