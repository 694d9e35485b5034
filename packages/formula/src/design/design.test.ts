// Design matrices and group terms, against R's model.matrix and lme4's lFormula.

import fc from "fast-check";
import { expect, test } from "vitest";
import { designs, groupings, table } from "../fixtures/reference.json";
import { notationOf, otherColumns, parseFormula } from "../notation/formula.ts";
import { frameOf, tableOf } from "./frame.ts";
import { groupDesigns } from "./groupings.ts";
import { designMatrix } from "./matrix.ts";
import { Variables } from "./variables.ts";

const NAMES = Object.keys(table).slice(0, 9);

function read(text, data = table, learnt = {}) {
  const sides = parseFormula(text);
  const rest = otherColumns(sides, () => NAMES);
  const { frame } = frameOf(tableOf(data), NAMES);
  return {
    notation: notationOf(sides, rest),
    variables: new Variables(sides.source, frame, learnt),
  };
}

function matrix(...args) {
  const { notation, variables } = read(...args);
  return designMatrix(notation, variables);
}

test.each(designs)("$formula has R's columns", ({ formula, names, sums }) => {
  const columns = matrix(formula);
  expect(columns.map(({ name }) => name)).toEqual(names);
  for (const [j, { values }] of columns.entries())
    expect(values.reduce((sum, x, i) => sum + x * Math.sin(i + 1), 0)).toBeCloseTo(sums[j], 6);
});

test.each(designs)("$formula gives two new rows what it gave them in the fit", ({ formula }) => {
  const learnt = {};
  const fitted = matrix(formula, table, learnt);
  const few = Object.fromEntries(NAMES.map((name) => [name, table[name].slice(3, 5)]));
  expect(matrix(formula, few, JSON.parse(JSON.stringify(learnt)))).toEqual(
    fitted.map((column) => ({ ...column, values: column.values.slice(3, 5) })),
  );
});

test.each(groupings)("$formula has lme4's groups and correlated sets", ({ formula, blocks }) => {
  const { notation, variables } = read(formula);
  const found = groupDesigns(notation.groups, variables).flatMap(({ labels, blocks }) =>
    blocks.map((block) => `${new Set(labels).size} ${block.map(({ name }) => name).join(", ")}`),
  );
  expect(found.sort()).toEqual(blocks);
});

test("any text gives a design, or an error that points at a place in it", () => {
  const pieces =
    "x z a g . 0 1 2 + + - : * / ^ ( ( ) ) | || , ~ ` ' I( poly( log( factor( scale( offset( c( =";
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces.split(" ")), { maxLength: 7 }), (parts) => {
      try {
        const { notation, variables } = read(`real ~ ${parts.join(" ")}`);
        designMatrix(notation, variables);
        groupDesigns(notation.groups, variables);
      } catch (error) {
        expect(error.message).toMatch(/^In the formula, at character \d+: .*\n.*\n +\^+$/);
      }
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test("T and F stand for TRUE and FALSE in a switch", () => {
  expect(matrix("real ~ poly(x, 2, raw = T) + scale(z, center = F)")).toEqual(
    matrix("real ~ poly(x, 2, raw = TRUE) + scale(z, center = FALSE)"),
  );
});
