// Which variables a table leads with, which it folds, and which it leaves out.

import { leastEss } from "@carom/diagnostics";
import { LEAST_ESS, MOST_RHAT, type VariableSummary } from "@carom/inference";
import { selected } from "./selection.ts";
import type { Shown, View } from "./shown.ts";

/** The elements of one parameter or derived quantity, as places in the summary. */
export interface Block {
  name: string;
  /** Those that are worth showing. */
  places: number[];
  /** Those that have a row of their own. The rest are folded into one. */
  rows: number[];
  isDerived: boolean;
  /** Whether it is known to hold group effects or other latent variables. */
  isLatent: boolean;
}

export interface Outline {
  blocks: Block[];
  /** The variables of which constants, mirror images or all elements are left out. */
  trimmed: string[];
}

/** An array this short is never folded. */
const SHORT = 10;
/** Nor is one that may hold coefficients, while the table has no more rows than this. */
const MOST_ROWS = 40;
/** A formula's coefficients are what it is fitted for, so this many are shown even if there are more. */
const MOST_COEFFICIENTS = 60;
/** A folded array keeps this many of its first elements, and as many of those that mix worst. */
const GLIMPSE = 3;
/** Under a spike-and-slab prior it keeps the likeliest instead: at least the first number, and at most the second. */
const LIKELIEST = [5, 25];
const NOTABLE_INCLUSION = 0.1;

export function inclusionOf(variable: VariableSummary): number {
  return variable.inclusion ?? Number.NaN;
}

export function hasInclusion(variable: VariableSummary): boolean {
  return !Number.isNaN(inclusionOf(variable));
}

export function isDoubtful(variable: VariableSummary): boolean {
  return variable.rhat >= MOST_RHAT || leastEss([variable]) < LEAST_ESS;
}

/** Those with a high R-hat come first, and then those with the least ESS. */
export function worstFirst(variables: readonly VariableSummary[], places: number[]): number[] {
  const health = (k: number): number =>
    variables[k].rhat >= MOST_RHAT ? -variables[k].rhat : leastEss([variables[k]]) || Infinity;
  return places.toSorted((a, b) => health(a) - health(b) || 0);
}

/** Rounding error aside. */
export function isConstant({ mean, sd }: VariableSummary): boolean {
  return sd <= 4 * Number.EPSILON * Math.abs(mean);
}

/** An element's array, and its indices. */
export function partsOf(name: string): { stem: string; indices: number[] } {
  const [, stem = name, brackets = ""] = /^(.+?)((?:\[\d+\])+)$/s.exec(name) ?? [];
  return { stem, indices: brackets.match(/\d+/g)?.map(Number) ?? [] };
}

export function byArray(
  variables: readonly VariableSummary[],
  places: Iterable<number>,
): Map<string, number[]> {
  const arrays = new Map<string, number[]>();
  for (const k of places) {
    const { stem } = partsOf(variables[k].name);
    const elements = arrays.get(stem);
    if (elements) elements.push(k);
    else arrays.set(stem, [k]);
  }
  return arrays;
}

/** Of symmetric matrices, the elements on and above the diagonal. Of anything else, all. */
function withoutMirrors(variables: readonly VariableSummary[], places: number[]): number[] {
  const byName = new Map(places.map((k) => [variables[k].name, variables[k]]));
  const isSymmetric = places.every((k) => {
    const { name, mean, sd } = variables[k];
    const mirror = byName.get(name.replace(/(\[\d+\])(\[\d+\])$/, "$2$1"));
    return mirror && Math.abs(mirror.mean - mean) + Math.abs(mirror.sd - sd) <= 1e-9 * sd;
  });
  const isBelow = (k: number): boolean => {
    const [column, row] = partsOf(variables[k].name).indices.reverse();
    return row > column;
  };
  return isSymmetric ? places.filter((k) => !isBelow(k)) : places;
}

function glimpse(variables: readonly VariableSummary[], places: number[], first: number): number[] {
  const doubtful = places.filter((k) => isDoubtful(variables[k]));
  const kept = new Set(worstFirst(variables, doubtful).slice(0, GLIMPSE));
  const likeliest = places
    .filter((k) => hasInclusion(variables[k]))
    .sort((a, b) => inclusionOf(variables[b]) - inclusionOf(variables[a]))
    .slice(0, LIKELIEST[1])
    .filter((k, rank) => rank < LIKELIEST[0] || inclusionOf(variables[k]) >= NOTABLE_INCLUSION);
  const leading =
    likeliest.length > 0
      ? [...places.filter((k) => !hasInclusion(variables[k])).slice(0, GLIMPSE), ...likeliest]
      : places.slice(0, first);
  for (const k of leading) kept.add(k);
  return places.filter((k) => kept.has(k));
}

/** Scalars lead, since hyperparameters mostly are, and longer arrays follow. A formula has an order of its own. */
function rankOf({ name, places, isDerived, isLatent }: Block, { formula }: Shown): number {
  if (formula) return isLatent ? 3 : name === "b" ? 0 : /^(sd|cor)_/.test(name) ? 1 : 2;
  const tier = isLatent || places.length > SHORT ? 2 : Number(places.length > 1);
  return 2 * tier + Number(isDerived) + places.length / (places.length + 1);
}

export function outline(run: Shown, view: View): Outline {
  const { summary, formula, declared } = run;
  const { variables } = summary;
  const derived = new Map(declared?.map((each) => [each.name, !!each.derived]));
  const latent = formula?.groupings.map(({ name }) => `r_${name}`) ?? summary.reparameterised ?? [];
  const blockOf = (name: string, places: number[]): Block => ({
    name,
    places,
    rows: places,
    isDerived: !!derived.get(name),
    isLatent: latent.includes(name) && places.length > 1,
  });
  if (view.variables !== undefined && view.variables.length !== 0) {
    const asked = byArray(variables, selected(variables, view.variables));
    return { blocks: [...asked].map(([name, places]) => blockOf(name, places)), trimmed: [] };
  }

  const trimmed: string[] = [];
  const isAllConstant = variables.every(isConstant);
  const blocks = [...byArray(variables, variables.keys())].flatMap(([name, all]) => {
    const varying = all.filter((k) => hasInclusion(variables[k]) || !isConstant(variables[k]));
    // A parameter that never moved is a fault to be seen.
    const isStuck = isAllConstant || (varying.length === 0 && derived.get(name) === false);
    // The correlations say all that their Cholesky factor does, and with the sds all that the centred ones do.
    if (formula && /^(L\d*|sdCentred)_/.test(name) && !isStuck) return [];
    const places = isStuck ? all : withoutMirrors(variables, varying);
    if (places.length < all.length && !formula) trimmed.push(name);
    return places.length > 0 ? blockOf(name, places) : [];
  });
  blocks.sort((a, b) => rankOf(a, run) - rankOf(b, run));

  let room = MOST_ROWS;
  for (const block of blocks) {
    const { places, isLatent } = block;
    const isWhole = places.length <= SHORT || (!isLatent && places.length <= room);
    const first = formula && !isLatent ? MOST_COEFFICIENTS : GLIMPSE;
    if (!isWhole) block.rows = glimpse(variables, places, first);
    // What follows a folded array is of less interest still.
    room = block.rows.length < places.length ? 0 : room - places.length;
  }
  return { blocks, trimmed };
}
