import fc from "fast-check";
import { expect, test } from "vitest";
import { parseRow } from "./lines.ts";
import { StanCsv } from "./stan-csv.ts";

const variables = [{ name: "a", shape: [2, 3] }];
const csv = new StanCsv({ id: 1, model: "m", sampler: "rwm", seed: 1, variables });

function read(text) {
  const row = new Float64Array(7);
  parseRow("chain.csv", { text, number: 1, end: 0, isWhole: true }, csv.places, row, 0);
  return [...row];
}

test("any row reads back as it was written", () => {
  const value = fc.oneof(fc.double(), fc.constantFrom(Number.MAX_VALUE, 5e-324, 1e21, -1e-7));
  fc.assert(
    fc.property(fc.array(value, { minLength: 7, maxLength: 7 }), (row) => {
      expect(read(csv.lines(Float64Array.from(row)).trimEnd())).toEqual(row.map((x) => x + 0));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("numbers that JSON lacks are read, and JSON's other values are refused", () => {
  expect(read("+1,.5,2.,007,1E3, 4,-inf").sort()).toEqual([1, 0.5, 2, 7, 1e3, 4, -Infinity].sort());
  for (const cell of ["null", "true", "[1]", '"1"', "", "e"])
    expect(() => read(`1,2,3,${cell},5,6,7`)).toThrow(/column 4, is not a number/);
});
