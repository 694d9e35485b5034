// Warnings about parameters that the data can't tell apart.

import { listed, show, type Warning } from "@carom/core";
import type { GroupDesign } from "./design/groupings.ts";
import { type Column, INTERCEPT } from "./design/matrix.ts";
import type { Rank } from "./design/rank.ts";
import { FAMILIES, type FamilyName } from "./families.ts";

const warning = (message: string): Warning => ({ code: "aliased", message });

function aliasText({ name, of }: Rank["aliased"][number]): string {
  if (of.length === 0) return `${show(name)} is 0 in every row.`;
  if (of.join() === INTERCEPT) return `${show(name)} is constant.`;
  return `${show(name)} is a linear combination of ${listed(of.map(show), 6)}.`;
}

export function aliasedColumns(aliased: Rank["aliased"], areKept: boolean): Warning[] {
  if (aliased.length === 0) return [];
  const named = aliased.slice(0, 5).map(aliasText).join(" ");
  const more = aliased.length > 5 ? ` There are ${aliased.length - 5} more.` : "";
  const outcome = areKept
    ? "Only the prior tells such coefficients apart."
    : "Each such column is left out, and the others take up its effect.";
  return [warning(`Aliased columns: ${named}${more} ${outcome}`)];
}

/** For each row, the first row of its group. Groupings that differ only in their labels give the same. */
function partitionOf({ labels }: GroupDesign): number[] {
  const firsts = new Map<number | string, number>();
  return labels.map((label, row) => firsts.get(label) ?? (firsts.set(label, row) && row));
}

/** `independent` are the population-level columns that are not aliased. */
export function aliasedScales(
  independent: Column[],
  designs: GroupDesign[],
  family: FamilyName,
): Warning[] {
  const messages: string[] = [];
  const { auxiliary, outcome } = FAMILIES[family];
  const noise = outcome === "count" || outcome === "trials" ? undefined : auxiliary[0]?.name;
  if (noise && independent.length === independent[0]?.values.length)
    messages.push(
      `There is a coefficient for every row, so the fit is perfect and ${noise} rests on the prior.`,
    );
  const intercepts = designs
    .filter(({ blocks }) => blocks.flat().some(({ name }) => name === INTERCEPT))
    .map((design) => ({ text: design.text, firsts: partitionOf(design) }));
  for (const [k, { text, firsts }] of intercepts.entries()) {
    const twin = intercepts
      .slice(0, k)
      .find((other) => other.firsts.every((first, row) => first === firsts[row]));
    const betweenGroups = independent.filter(({ values }) =>
      values.every((value, row) => value === values[firsts[row]]),
    );
    if (twin)
      messages.push(
        `${twin.text} and ${text} group the rows in the same way, so the data can't tell the sds of their intercepts apart.`,
      );
    else if (noise === "sigma" && firsts.every((first, row) => first === row))
      messages.push(
        `${text} has a group for every row, so the data can't tell the sd of its intercepts from sigma.`,
      );
    else if (betweenGroups.length >= new Set(firsts).size)
      messages.push(
        `The coefficients already give each group of ${text} a level of its own, so the sd of its intercepts rests on the prior.`,
      );
  }
  return messages.map(warning);
}
