// Which variables a reader asked for.

import { CaromError, listed, show } from "@carom/core";
import type { VariableSummary } from "@carom/inference";

/** The places of the variables that these names or labels pick out, in the order asked. */
export function selected(
  variables: readonly VariableSummary[],
  asked: readonly string[],
): number[] {
  const places = asked.flatMap((wanted) => {
    const isWanted = (text: string): boolean => text === wanted || text.startsWith(`${wanted}[`);
    const found = variables.flatMap(({ name, label }, k) =>
      isWanted(name) || isWanted(label) ? k : [],
    );
    if (found.length > 0) return found;
    const stems = [...new Set(variables.map(({ name }) => name.replace(/\[.*/s, "")))];
    const message = `There is no variable ${show(wanted)}. There are ${listed(stems, 12)}.`;
    throw new CaromError("invalid-option", message);
  });
  return [...new Set(places)];
}
