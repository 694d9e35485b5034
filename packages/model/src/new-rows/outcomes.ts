// Lets new rows do without their outcome. A column is an outcome if changing it changes what is observed, and leaves
// the distributions of what is observed as they were. Such a column gives only a shape, so any values can stand in.

import { CaromError, Random } from "@carom/core";
import type { Declare } from "../declare.ts";
import { drawAll } from "../draws/drawing.ts";
import type { Watch } from "../law.ts";
import { atDraws, type Posterior } from "../posterior.ts";
import { columnNames, columnOf, hasColumn, isRows, withColumns } from "../rows/columns.ts";

export interface Outcomes {
  columns: string[];
  /** The derived quantities that depend on them, such as residuals. */
  dependents: string[];
}

/** What the model gives at one draw. */
interface Probe {
  observed: Float64Array[];
  /** The distributions' arguments, and one set of draws from them. */
  predicted: Float64Array[];
  variables: Map<string, Float64Array>;
}

function probe(declare: Declare, posterior: Posterior): Probe {
  const { result, visit } = atDraws(declare, posterior, ({ observations, variables }, watch) => {
    const handles: ReturnType<Watch>[] = [];
    const noting: Watch = (tensor) => handles[handles.push(watch(tensor)) - 1];
    noting.pairwise = watch.pairwise;
    return {
      handles,
      drawers: observations.map(({ law, values }) => drawAll(law, values.shape, noting)),
      observed: observations.map(({ values }) => watch(values)),
      variables: variables.map(({ name, value }) => [name, watch(value)] as const),
    };
  });
  visit(0, 0);
  const random = new Random(0, "outcomes");
  return {
    observed: result.observed.map(({ values }) => values),
    predicted: [
      ...result.handles.map(({ values }) => values),
      ...result.drawers.map((draw) => draw(random)),
    ],
    variables: new Map(result.variables.map(([name, { values }]) => [name, values])),
  };
}

function areSame(these: Float64Array[], those: (Float64Array | undefined)[]): boolean {
  const isSame = (values: Float64Array, k: number): boolean =>
    values.length === those[k]?.length && values.every((x, i) => Object.is(x, those[k]?.[i]));
  return these.length === those.length && these.every(isSame);
}

/** Two different cells, so that filling a column with each in turn changes every row. For numbers, the extremes. */
function twoCells(column: unknown[]): unknown[] {
  const [first] = column;
  if (typeof first !== "number")
    return [first, column.find((cell) => `${cell}` !== `${first}`) ?? first];
  const [least, most] = [Math.min, Math.max].map((pick) =>
    (column as number[]).reduce((a, b) => pick(a, b)),
  );
  return [least, most > least ? most : least + 1];
}

/** Of the `candidates`, going by the fitted data. `declareOn` must take placeholders. */
export function findOutcomes(
  declareOn: (data: unknown) => Declare,
  posterior: Posterior,
  fitted: unknown,
  candidates: string[],
): Outcomes {
  const found: Outcomes = { columns: [], dependents: [] };
  if (candidates.length === 0) return found;
  const usual = probe(declareOn(fitted), posterior);
  for (const name of candidates) {
    const column = Array.from(columnOf(fitted, name) ?? []);
    let probes: Probe[];
    try {
      probes = twoCells(column).map((cell) => {
        const changed = withColumns(fitted, new Map([[name, column.map(() => cell)]]));
        return probe(declareOn(changed), posterior);
      });
    } catch (thrown) {
      if (thrown instanceof CaromError) continue;
      throw thrown;
    }
    if (probes.some(({ predicted }) => !areSame(usual.predicted, predicted))) continue;
    if (probes.every(({ observed }) => areSame(usual.observed, observed))) continue;
    found.columns.push(name);
    for (const [variable, values] of usual.variables) {
      if (probes.some(({ variables }) => !areSame([values], [variables.get(variable)])))
        found.dependents.push(variable);
    }
  }
  return found;
}

/** How many new rows there are, where `count` were fitted. */
function countRows(fitted: unknown, fresh: unknown, count: number, outcomes: string[]): number {
  if (isRows(fresh)) return fresh.length;
  const [old, now] = [Object(fitted), Object(fresh)];
  const others = columnNames(fitted).filter(
    (name) => hasColumn(fresh, name) && !outcomes.includes(name),
  );
  const beside = others.find((name) => columnOf(fitted, name)?.length === count);
  const counter = others.find((name) => old[name] === count);
  if (beside === undefined && counter !== undefined) return now[counter];
  const length = columnOf(fresh, beside ?? columnNames(fresh)[0])?.length;
  if (length !== undefined) return length;
  throw new CaromError(
    "invalid-data",
    "The new data have no column to say how many rows they are.",
  );
}

/** The new rows, with fitted values in place of these outcomes. */
export function withPlaceholders(fitted: unknown, fresh: unknown, outcomes: string[]): unknown {
  const columns = outcomes.map((name): [string, unknown[]] => {
    const cells = columnOf(fitted, name) as ArrayLike<unknown>;
    const length = countRows(fitted, fresh, cells.length, outcomes);
    return [name, Array.from({ length }, (_, row) => cells[row % cells.length])];
  });
  return withColumns(fresh, new Map(columns));
}
