// Which variables a reader asked for.

import { CaromError, listed, show } from "@carom/core";

interface Named {
  name: string;
  label: string;
}

/** Commas part names, except within brackets and quotes. */
const ITEM = /(?:\[(?:"(?:\\.|[^"\\])*"|[^\]])*\]|[^,])+/g;

/** A shell takes the quotes from b["Days"], so they may be left out. */
function unquoted(text: string): string {
  return text.replace(/\["((?:\\.|[^"\\])*)"\]/g, "[$1]");
}

function placesOf(variables: readonly Named[], wanted: string): number[] {
  const matching = (textsOf: (variable: Named) => string[]): number[] =>
    variables.flatMap((variable, k) =>
      textsOf(variable).some((text) => text === wanted || text.startsWith(`${wanted}[`)) ? k : [],
    );
  const exact = matching(({ name, label }) => [name, label]);
  return exact.length > 0 ? exact : matching(({ label }) => [unquoted(label)]);
}

/** The places of the variables that these names or labels pick out, in the order asked. */
export function selected(variables: readonly Named[], asked: readonly string[]): number[] {
  if (!Array.isArray(asked) || asked.some((each) => typeof each !== "string")) {
    const message = `variables must be an array of names, such as ["mu", "b"], not ${show(asked)}.`;
    throw new CaromError("invalid-option", message);
  }
  const items = asked.flatMap((text) => text.match(ITEM) ?? [text]);
  const places = items.flatMap((wanted) => {
    const found = placesOf(variables, wanted.trim());
    if (found.length > 0) return found;
    const [stem] = wanted.trim().split("[");
    const elements = placesOf(variables, stem).map((k) => variables[k].label);
    const stems = [...new Set(variables.map(({ name }) => name.split("[")[0]))];
    const known = listed(elements.length > 0 ? elements : stems, 12);
    throw new CaromError(
      "invalid-option",
      `There is no variable ${show(wanted)}. There are ${known}.`,
    );
  });
  return [...new Set(places)];
}
