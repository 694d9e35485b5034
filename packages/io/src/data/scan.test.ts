// The fast reader against its plain twin.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Random } from "@carom/core";
import { expect, test } from "vitest";
import { DecimalReader, IRREGULAR, spelt } from "./decimal.ts";
import { readDelimited } from "./delimited.ts";
import { readData, tableOf } from "./index.ts";
import { scanDelimited } from "./scan.ts";

const random = new Random(1, "scan");
const below = (count) => Math.floor(count * random.uniform());
const pick = (items) => items[below(items.length)];
const digits = (count) => Array.from({ length: count }, () => below(10)).join("");

test("a number has the value that JavaScript gives it, and is spelt again as it was written", () => {
  const reader = new DecimalReader();
  const wide = () => random.normal() * 10 ** (below(24) - 12);
  const forms = [
    () => `${wide()}`,
    () => wide().toPrecision(1 + below(21)),
    () => wide().toFixed(below(25)),
    () => `${digits(below(3))}.${digits(1 + below(30))}`,
    () => `${pick(["", "-", "+"])}${digits(1 + below(22))}`,
    () => `${digits(1)}.${digits(below(19))}${pick(["e", "E-", "e+", "e-"])}${digits(2)}`,
    // Halfway between two doubles.
    () => `${2 ** 52 + below(1e9)}.5`,
    () => pick(["-0", "-0.00", "0e+00", "0.0e-00", "9007199254740993", "4.9e-324", "1e308"]),
  ];
  const faults = [];
  for (let k = 0; k < 40_000; k++) {
    const text = pick(forms)();
    const end = reader.read(Buffer.from(`${text},`), 0, false);
    const again = reader.spelling === IRREGULAR ? text : spelt(reader.value, reader.spelling);
    const isLong = text.replace(/e.*|\D/gi, "").length > 15;
    const isSpelt = isLong ? Number(again) === Number(text) : again === text;
    if (end !== text.length || !Object.is(reader.value, Number(text)) || !isSpelt)
      faults.push(text);
  }
  expect(faults).toEqual([]);
});

const CELLS = [
  () => `${below(5)}`,
  () => random.normal().toFixed(below(5)),
  () => (1 + below(90_000) / 1000).toFixed(3),
  () => (1 + below(90_000) / 1000).toFixed(3).replace(".", ","),
  () => random.normal().toFixed(2).replace(".", ","),
  () => pick(["1.1", "1.10", "01", "001", "1E2", "100", ".5", "5.", "+3", "1e-04", "1.5E+03"]),
  () => `123456789012345678${below(3)}`,
  () => pick(["a", "Malmö", "b c", 'say "no"', "x,y", "TRUE", "2024-01-02", "1e999", "1 234"]),
  () => pick(["", "", "NA", "-", ".", "#DIV/0!", "<NA>", "\u00a0"]),
];

function someFile() {
  const delimiter = pick([",", ";", "\t", "|"]);
  const kinds = Array.from({ length: 1 + below(4) }, () => pick(CELLS));
  const [stray, quoted, padded] = [0, 0, 0].map(() => pick([0, 0, 0.03, 0.3]));
  const written = (cell) => {
    if (cell.includes(delimiter) || cell.includes('"') || random.uniform() < quoted)
      return `"${cell.replaceAll('"', '""')}"`;
    return random.uniform() < padded ? ` ${cell} ` : cell;
  };
  const rows = Array.from({ length: 150 }, () => {
    if (random.uniform() < stray / 5) return pick(["", " ", delimiter.repeat(kinds.length - 1)]);
    if (random.uniform() < stray / 100) return pick(["1", '"a\nb"', "1,2;3\t4|5", 'a"b', "1\r2"]);
    return kinds
      .map((kind) => written((random.uniform() < stray / 3 ? pick(CELLS) : kind)()))
      .join(delimiter);
  });
  const names = kinds.map((_, k) => `c${k}`);
  const end = pick(["\n", "\r\n"]);
  const text = pick(["", "", `# note${end}`]) + [names.join(delimiter), ...rows].join(end);
  const options = pick([{}, {}, { decimal: "comma" }, { text: ["c0"] }, { skipAfter: 1 }]);
  return { names, bytes: Buffer.from(text + pick(["", end])), options: { ...options, delimiter } };
}

/** All that a model could learn of a column, or else the error. */
function outcome(grid, name, options) {
  try {
    const read = (data) => [data[name], data[name][Symbol.for("carom.typed")]?.(false)];
    const table = tableOf(grid, options);
    const { result, warnings } = table[Symbol.for("carom.use")](read, { missing: "keep" });
    return { result, warnings };
  } catch (error) {
    return error.message;
  }
}

test("a file that is scanned has the plain reader's cells, lines, values and errors", () => {
  let scannedCount = 0;
  for (let k = 0; k < 150; k++) {
    const { names, bytes, options } = someFile();
    const source = { size: bytes.length, read: (into, at) => bytes.copy(into, 0, at) };
    const fast = scanDelimited(source, "f", options, 150);
    if (!fast) continue;
    scannedCount++;
    const [found, expected] = [fast, readDelimited(bytes, "f", options)].map((grid) => ({
      lines: Array.from({ length: grid.rowCount }, (_, row) => grid.line(row)),
      cells: names.map((_, column) => grid.cells(column)),
      columns: names.map((name) => outcome(grid, name, options)),
    }));
    expect(found, bytes.toString()).toEqual(expected);
  }
  expect(scannedCount).toBeGreaterThan(100);
});

test("a large file keeps its labels, its lines and its summary rows", async () => {
  const folder = mkdtempSync(join(tmpdir(), "carom-"));
  const file = join(folder, "tall.csv");
  const rows = Array.from({ length: 20_480 }, (_, i) => `${i % 2 ? "1.1" : "1.10"},s${i},${i}`);
  writeFileSync(file, `\ufeffg,s,y\n${rows.join("\n")}\n\n,Total,${10_240 * 20_479}\n`);
  await expect(readData(file)).rejects.toThrow(/line 20483.*--totals/);
  const { g, s, y } = await readData(file, { totals: "drop" });
  rmSync(folder, { recursive: true });
  expect([y, s.at(-1)]).toEqual([[...rows.keys()], "s20479"]);
  expect(new Set(g[Symbol.for("carom.typed")](false))).toEqual(new Set(["1.1", "1.10"]));
});
