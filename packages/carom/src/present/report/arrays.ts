// Interval plots of group effects and other arrays.

import { drawsOf } from "@carom/inference";
import {
  axisFor,
  type Panel,
  rowsPanel,
  type Section,
  type Spread,
  spreadOf,
  spreadSeries,
} from "@carom/report";
import { type Block, hasInclusion, partsOf } from "../outline.ts";
import type { Shown } from "../shown.ts";

/** The elements along one axis of an array, with the other indices fixed. */
interface Slice {
  title: string;
  isLabelled: boolean;
  elements: { index: number; label: string; place: number }[];
}

/** A panel has at most this many labelled rows, and a slice at most three such panels. */
const ROWS = 34;
const COLUMNS = 3;
/** A shorter list keeps the order of its labels, which may mean something. */
const MOST_UNSORTED = 12;
/** Along an axis, more elements than this are drawn as a band, and it passes through no more than the second number. */
const [MOST_RANGES, MOST_POINTS] = [120, 500];
const MOST_SLICES = 6;
const MOST_ARRAYS = 8;

/** A formula's groups are along the first axis. Otherwise the longest is taken. */
function slicesOf({ summary, declared, formula }: Shown, block: Block): Slice[] {
  const labels = declared?.find(({ name }) => name === block.name)?.labels;
  const indices = block.places.map((k) => partsOf(summary.variables[k].name).indices);
  const lengths = indices[0].map((_, axis) => new Set(indices.map((each) => each[axis])).size);
  const along = formula ? 0 : lengths.indexOf(Math.max(...lengths));
  const slices = new Map<string, Slice>();
  for (const [k, at] of indices.entries()) {
    const keys = at.map((i, axis) =>
      axis === along ? "[·]" : `[${JSON.stringify(labels?.[axis]?.[i] ?? i)}]`,
    );
    const title = `${block.name}${at.length > 1 ? keys.join("") : ""}`;
    const slice = slices.get(title) ?? { title, isLabelled: !!labels?.[along], elements: [] };
    const index = at[along];
    const label = labels?.[along]?.[index] ?? `${index}`;
    slice.elements.push({ index, label, place: block.places[k] });
    slices.set(title, slice);
  }
  return [...slices.values()];
}

function spaced<Item>(items: Item[], most: number): Item[] {
  if (items.length <= most) return items;
  return Array.from(
    { length: most },
    (_, k) => items[Math.round((k * (items.length - 1)) / (most - 1))],
  );
}

function panelsOf(run: Shown, { title, isLabelled, elements }: Slice): Panel[] {
  const { length } = elements;
  const spreadsOf = (some: Slice["elements"]): Spread[] =>
    some.map(({ place }) => spreadOf(drawsOf(run.tables, place)));
  const along = (name: string, some: Slice["elements"], x: number[]): Panel => {
    const spreads = spreadsOf(some);
    const series = [spreadSeries(length > MOST_RANGES ? "band" : "ranges", x, spreads)];
    return { title, x: { label: name }, y: axisFor("", spreads), series };
  };
  if (!isLabelled && length > ROWS) {
    const some = spaced(elements, MOST_POINTS);
    const indices = some.map(({ index }) => index);
    return [along("index", some, indices)];
  }

  const medianOf = ({ place }: Slice["elements"][number]): number =>
    run.summary.variables[place].median;
  const isSorted = isLabelled && length > MOST_UNSORTED;
  const order = isSorted ? elements.toSorted((a, b) => medianOf(b) - medianOf(a)) : elements;
  const isCut = length > COLUMNS * ROWS;
  const room = isCut ? ROWS / 2 : Math.ceil(length / Math.ceil(length / ROWS));
  const starts = isCut
    ? [0, length - room]
    : Array.from({ length: Math.ceil(length / room) }, (_, k) => k * room);
  const parts = starts.map((start) => order.slice(start, start + room));
  const spreads = parts.map(spreadsOf);
  const x = axisFor("", spreads.flat());
  const panels = parts.map((part, k) => {
    const which = isCut
      ? `the ${room} ${k === 0 ? "highest" : "lowest"}`
      : `${starts[k] + 1} to ${starts[k] + part.length} of ${length}`;
    const labels = part.map(({ label }) => label);
    return rowsPanel(parts.length > 1 ? `${title}: ${which}` : title, x, labels, spreads[k], room);
  });
  if (!isCut) return panels;
  const ranks = spaced([...order.keys()], MOST_POINTS);
  const all = along(
    "rank",
    ranks.map((k) => order[k]),
    ranks.map((k) => k + 1),
  );
  const caption = `${title}: all ${length.toLocaleString("en")}`;
  return [{ ...all, title: caption, height: panels[0].height }, ...panels];
}

export function arraySection(run: Shown, blocks: Block[]): Section[] {
  const { summary, formula, declared } = run;
  const isLabelled = ({ name }: Block): boolean =>
    !!declared?.find((each) => each.name === name)?.labels;
  const arrays = blocks.filter((block) => {
    const { places, isLatent } = block;
    if (formula) return isLatent;
    // Coefficients on different scales can't share an axis, and the table has them all.
    const sds = places.map((k) => summary.variables[k].sd).sort((a, b) => a - b);
    const isLong = places.length > MOST_UNSORTED;
    const isAlike = isLong || sds[sds.length - 1] < 30 * sds[0];
    const isSparse = places.some((k) => hasInclusion(summary.variables[k]));
    return places.length > 2 && (isLatent || isAlike) && !isSparse;
  });
  const drawn = arrays
    .toSorted((a, b) => Number(isLabelled(b)) - Number(isLabelled(a)))
    .map((block) => ({ name: block.name, slices: slicesOf(run, block) }))
    .filter(({ slices }) => slices.some(({ elements }) => elements.length > 2 - Number(!!formula)));
  if (drawn.length === 0) return [];
  const isCut =
    drawn.length > MOST_ARRAYS || drawn.some(({ slices }) => slices.length > MOST_SLICES);
  const panels = drawn
    .slice(0, MOST_ARRAYS)
    .flatMap(({ slices }) => slices.slice(0, MOST_SLICES).flatMap((each) => panelsOf(run, each)));
  const sentences = [
    "Each element's median, with its central 50% and 90% intervals.",
    formula && "An effect is the group's difference from the population's coefficient.",
    isCut && "Not all are drawn: choose others with --variables.",
  ];
  return [
    {
      heading: formula ? "Group effects" : "Group effects and other arrays",
      text: [sentences.filter(Boolean).join(" ")],
      figures: [{ panels }],
    },
  ];
}
