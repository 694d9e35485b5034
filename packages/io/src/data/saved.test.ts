// Files as people and other programs save them: each is read rightly, or refused with its cause.

import { randomBytes } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { zipSync } from "fflate";
import { afterAll, describe, expect, test } from "vitest";
import { readData } from "./index.ts";

const folder = mkdtempSync(join(tmpdir(), "carom-"));
afterAll(() => rmSync(folder, { recursive: true }));

function read(content, options = {}) {
  writeFileSync(join(folder, "data.csv"), content);
  return readData(join(folder, "data.csv"), options);
}

const use = async (content, run, how, options) =>
  (await read(content, options))[Symbol.for("carom.use")](run, how);
const labels = (column) => column[Symbol.for("carom.typed")]?.(false) ?? column;
/** Refuses text, in the words of a distribution. */
function numbers(column) {
  const text = [column].flat(2).find((cell) => typeof cell === "string");
  if (text !== undefined) throw new Error(`y must be a number, but is "${text}".`);
  return column;
}
const lone = (...cells) => `y,z\n${cells.map((cell) => `"${cell}",0`).join("\n")}`;

describe("numeric labels", () => {
  test.each([
    [["1.1", "1.2", "1.10"]],
    [["01", "001", "2"]],
    [["1234567890123456789", "1234567890123456788"]],
    [["1E2", "100"]],
  ])("%j stay apart, and are still numbers", async (cells) => {
    const { y } = await read(lone(...cells));
    expect([labels(y), y]).toEqual([cells, cells.map(Number)]);
  });

  test("so do long ids in JSON", async () => {
    const { g, s } = await read(
      '{"g": [1234567890123456789, 1234567890123456788], "s": "a 1234567890123456789 b"}',
    );
    expect([labels(g), s]).toEqual([
      ["1234567890123456789", "1234567890123456788"],
      "a 1234567890123456789 b",
    ]);
  });

  test("ids that a spreadsheet has rounded get a warning", async () => {
    const { warnings } = await use(lone("1.23457E+18", "1.23458E+18"), ({ y }) => labels(y));
    expect(warnings[0].message).toMatch(/"1.23457E\+18".*rounded/);
  });

  test("others keep their type", async () => {
    expect(labels((await read(lone("10", "02", "1.50"))).y)).toEqual([10, 2, 1.5]);
  });

  test("1 and 1.0 are one label, with a warning only if they are used as labels", async () => {
    const content = lone("1", "1.0", "2");
    const { result, warnings } = await use(content, ({ y }) => labels(y));
    expect(result).toEqual([1, 1, 2]);
    expect(warnings[0].message).toMatch(/"1", "1.0".*--text/);
    expect((await use(content, ({ y }) => y)).warnings).toEqual([]);
  });
});

test.each([
  ["R's write.table", '"x" "y"\n"1" 1 2\n"2" 3 4.125\n', [2, 4.125]],
  ["with one row", '"x" "y"\n"1" 1 2', [2]],
  ["with one column", '"y"\n"1" 2\n"2" 4\n', [2, 4]],
  ["with tabs", '"x"\t"y"\n"1"\t1\t2\n', [2]],
  ["with commas", '"x","y"\n"a",1,2\n"b",3,4\n', [2, 4]],
  ["with no quotes", "x y\n1 5 2\n2 7 4\n", [2, 4]],
  ["with decimal commas", '"x" "y"\n"1" 1,5 2,5\n"2" 3 4,5\n', [2.5, 4.5]],
  [
    "with spaces and quotes in labels",
    '"y" "x"\n"1" "a  \\"b\\"" 2\n"2" "c, d" 3\n',
    ['a  "b"', "c, d"],
  ],
  ["with tabs, and quotes in labels", '"y"\t"x"\n"1"\t"a \\"b\\""\t2\n', ['a "b"']],
  ["a printed data frame", "        x    y\nMazda 1.0  2.5\nFiat  3.0 14.0\n", [2.5, 14]],
  ["aligned columns", "  x     y\n  1   2.5  \n 10  14.0\n", [2.5, 14]],
  [
    "aligned labels with spaces",
    "y          x\nNew York   1\nOslo       2\n",
    ["New York", "Oslo"],
  ],
  ["a lone column with spaces", "y\nNew York\nSan José\n", ["New York", "San José"]],
  ["comments", "# logger v2, site A\n# units: s, m\nx,y\n1,2", [2]],
  ["comments with other delimiters", '# a; b; "c\n\n# d; e; f\n# g; h; i\nx,y\n1,2\n# done\n', [2]],
  ["NumPy's header", "# made by a script\n# y x\n1.0e+00 2.0e+00\n", [1]],
  ["a column named #", "#,y\n#1,2\n#2,3\n", [2, 3]],
  ["row names above a row of NA", '"","x","y"\n"Mazda",NA,1\n"Fiat",3,4', [1, 4]],
  ["JSON Lines", '{"y": 1.5}\r\n\r\n{"y": 2.5, "x": 1}\n', [1.5, 2.5]],
  ["pandas' columns", '{"y": {"0": 1.5, "1": 2.5}}', [1.5, 2.5]],
  [
    "jsonlite's gaps and infinities",
    '{"y": [[1, "NA"], ["-Inf", 3]]}',
    [
      [1, null],
      [-Infinity, 3],
    ],
  ],
  ["Python's NaN and Infinity", '{"y": [1, NaN, -Infinity], "s": "NaN"}', [1, null, -Infinity]],
  ["pandas' split form", '{"columns":["g","y"],"index":[0,1],"data":[["a",1],["b",2]]}', [1, 2]],
  ["pandas' table form", '{"schema":{"fields":[]},"data":[{"y":1},{"y":2}]}', [1, 2]],
  [
    "signs that sum to the last by chance",
    `y\n${"1\n-1\n".repeat(4)}1\n1`,
    [1, -1, 1, -1, 1, -1, 1, -1, 1, 1],
  ],
  ["a Unicode minus in an exponent", "y\n1.2e−3\n", [0.0012]],
  ["points between thousands, beside amounts", "x;y\n2,50 €;1.200\n3 €;950\n", [1200, 950]],
  ["a person named Max, and South Dakota", "g,y\nAl,1\nBo,7\nMax,3\nSD,9\n", [1, 7, 3, 9]],
  ["a film named Total Recall", "g,y\nUp,1\nJaws,7\nTotal Recall,3\n", [1, 7, 3]],
  ["a level named mean", "g,y\nmean,1\nsd,7\nmean,3\nsd,2\n", [1, 7, 3, 2]],
])("%s", async (_, content, expected) => {
  expect((await read(content)).y).toEqual(expected);
});

test.each([
  [
    /line 2, column "y": "1.200".*--decimal/,
    'x,y\n"2,5",1.200\n"3,75",950\n"4,1",12.500',
    { decimal: "comma" },
    [1200, 950, 12500],
  ],
  [
    /line 4: this looks like a header.*--skip 3/,
    "Station,Oslo\nYear,2024\n\nx,y\n1,2",
    { skip: 3 },
    [2],
  ],
  [/no column "y".*--skip 2/, "Station,Oslo\nYear,2024\nx,y\n1,2", { skip: 2 }, [2]],
  [/line 2.*row of units.*--skip-after 1/, "g,y\n-,kg\na,1.5", { skipAfter: 1 }, [1.5]],
  [/line 2.*row of units/, "y,x\n,[m/s]\na,1.5\nb,2", { skipAfter: 1 }, ["a", "b"]],
  [/line 3.*"NA".*--text "y"/, "y\nZA\nNA\n", { text: ["y"] }, ["ZA", "NA"]],
  [/--delimiter space/, "x y\n1 234\n2 345\n", { delimiter: " " }, [234, 345]],
])("%s, and the option settles it", async (message, content, options, expected) => {
  await expect(read(content).then(({ y }) => y)).rejects.toThrow(message);
  expect((await read(content, options)).y).toEqual(expected);
});

test.each([
  [/line 3, column "y": the value is missing/, 'y\n1.5\n""\n3.5'],
  [/line 2, column "y": the value is missing/, '"","x","y"\n"Mazda",NA,NA\n"Fiat",3,4'],
  [/line 2, column "y": the value is missing/, '{"y": 1}\n{"y": "NA"}'],
  [/line 3: this is not valid JSON/, '{"y": 1}\n{"y": 2}\n{"y": }'],
  [/2 in "x", 3 in "y".*--missing drop/, "x,y,z\n,NA,1\n1,<NA>,1\nNA,#DIV/0!,1\n2,2,1\n"],
  [/5 in "y"/, "x,y\n1,\\N\n2,..\n3,#¡VALOR!\n4,#NV\n5,:\n6,1\n"],
  [/line 4: the row holds the sums/, "g,y\na,35\nb,70\n,105"],
  [/line 5: the row holds the sums/, "id,y\n1,10\n2,20\n3,30\n,60"],
  [
    /line 2: the row holds the sums of the rows below/,
    `g,year,y\nWorld,2024,16\n${"a,2024,2\n".repeat(8)}`,
  ],
  [/line 2: the row has 3 cells/, "x,y\n1,2,5\n2,3,5\n"],
  [/an R dump.*jsonlite::write_json/, "N <- 3\ny <- c(1, 2, 3)"],
  [/this is HTML/, "<table><tr><td>y</td></tr></table>"],
  [/an R dump/, '# data\n"y" <-\nc(1, 2, 3)'],
])("refused: %s", async (message, content) => {
  await expect(read(content).then(({ y }) => y)).rejects.toThrow(message);
});

const BODY = "a,10\nb,20\nc,30\n";
test.each([
  [`${BODY}Mean,20\nSD,10`, /line 5.*"Mean".*line 6/],
  [`${BODY}N,3\nStd. dev,8.16\nMin,10\nMax,30`, /line 5.*lines 6, 7, 8/],
  [`${BODY}All,60`, /line 5.*"All"/],
  [`${BODY},60`, /line 5.*holds the sums/],
  [`${BODY},60\nMean,20`, /line 5.*line 6/],
  [`${BODY}Total (all regions),210`, /line 5/],
  [`${BODY}Total of the three,60`, /line 5/],
  [`${BODY},20\n,10`, /line 5.*holds the means.*line 6/],
  [`${BODY}Average:,20\nStDev,10\nCV,0.5`, /line 5.*lines 6, 7/],
  [`${BODY}Σ,60`, /line 5/],
  [`,60\n${BODY}`, /line 2.*rows below/],
  [`${BODY}Gesamt,60`, /line 5/],
  [`Total,60\n${BODY}`, /line 2/],
  [`All regions,60\nMean,20\n${BODY}`, /line 2.*line 3/],
  ["a,10\nb,20\nNorth total,30\nc,30\nTotal,60", /line 4.*line 6/],
])("summaries in %j", async (rows, message) => {
  const content = `g,y\n${rows}`;
  const error = await read(content).catch((thrown) => thrown);
  expect(error.message).toMatch(message);
  expect(error.message).toMatch(/--totals drop/);
  expect((await read(content, { totals: "drop" })).y).toEqual([10, 20, 30]);
  expect((await read(content, { totals: "keep" })).y).toHaveLength(rows.trim().split("\n").length);
});

test.each([
  [
    ["Control", "control", "Control.", "Ｃｏｎｔｒｏｌ"],
    /"Control", "control", "Control.", "Ｃｏｎｔｒｏｌ"/,
  ],
  [["New York", "New  York", "New\u00a0York"], /"New York", "New {2}York", "New\\u00a0York"/],
  [["a", "<NA>", "#VALUE!"], /"<NA>", "#VALUE!" may mean a missing value/],
  [["None", "A+", "A-", "A"], /^$/],
])("the labels %j", async (cells, message) => {
  const { result, warnings } = await use(lone(...cells), ({ y }) => y);
  expect(result).toEqual(cells);
  expect(warnings.map((warning) => warning.message).join()).toMatch(message);
});

test("an empty line in a lone column is skipped, with a warning", async () => {
  const { result, warnings } = await use("y\n1\n\n3\n4\n", ({ y }) => y);
  expect(result).toEqual([1, 3, 4]);
  expect(warnings[0].message).toMatch(/line 3: an empty line/);
});

describe("text that is used as numbers", () => {
  test.each([
    [
      ["$12.50", "-$1,200.00", "($3)"],
      [12.5, -1200, -3],
    ],
    [
      ["12,50 €", "1.200,00 €"],
      [12.5, 1200],
    ],
    [
      ["12%", "0.7 %"],
      [0.12, 0.007],
    ],
    [
      ["yes", "No"],
      [1, 0],
    ],
    [
      ["T", "F"],
      [1, 0],
    ],
    [
      ["11/16/07", "1/2/70"],
      [13833, 1],
    ],
    [["5-Jan-24"], [19727]],
  ])("%j", async (cells, expected) => {
    expect((await use(lone(...cells), ({ y }) => numbers(y))).result).toEqual(expected);
    expect((await use(lone(...cells), ({ y }) => y)).result).toEqual(cells);
  });

  test.each([
    [["2024-01"], /line 2, column "y".*"2024-01".*period/],
    [["09:30"], /line 2, column "y".*"09:30".*duration/],
    [["1.5", "<0.5", "<0.5"], /line 3, column "y".*"<0.5".*censoring/],
    [["$1", "€2"], /line 3.*same unit/],
    [["12%", "5", "6%"], /line 3.*same unit/],
    [["11/16/47"], /century of "11\/16\/47"/],
    [["01/02/24"], /--date-order/],
    [["F", "F", "M"], /line 2.*"F".*groups/],
    [["yes", "no", "maybe"], /line 4.*"maybe"/],
  ])("%j is refused", async (cells, message) => {
    await expect(use(lone(...cells), ({ y }) => numbers(y))).rejects.toThrow(message);
  });

  test("each column is converted only if the model needs it so", async () => {
    const { result } = await use("a,b,c,g\nyes,yes,$2,x\nno,no,$3,y", ({ a, b, c, g }) => [
      a.map((cell) => cell === "yes"),
      numbers(b),
      numbers(c),
      g.map((cell) => cell.toUpperCase()),
    ]);
    expect(result).toEqual([
      [true, false],
      [1, 0],
      [2, 3],
      ["X", "Y"],
    ]);
  });

  test("a fault of the model's own is reported as it is", async () => {
    const run = ({ y }) => {
      throw new RangeError(`No ${typeof y[0]}.`);
    };
    await expect(use(lone("yes"), run)).rejects.toThrow("No string.");
  });

  test("a formula gets amounts as numbers, and answers as labels", async () => {
    const { result } = await use("a,b\nyes,$2", ({ a, b }) => [a, b], { isFormula: true });
    expect(result).toEqual([["yes"], [2]]);
  });

  test("in JSON", async () => {
    const content = '{"y": ["1.5", "2"], "top": "Inf", "id": ["1", "2"], "at": ["09:30"]}';
    const { result } = await use(content, ({ y, top, id }) => [numbers(y), numbers(top), id]);
    expect(result).toEqual([[1.5, 2], Infinity, ["1", "2"]]);
    await expect(use(content, ({ at }) => numbers(at))).rejects.toThrow(
      /csv, "at", row 1.*"09:30"/,
    );
  });

  test("pandas' columns with rows left out are arrays to a model that needs arrays", async () => {
    const content = '{"y": {"2": 1.5, "7": 2.5}}';
    expect((await use(content, ({ y }) => y.slice())).result).toEqual([1.5, 2.5]);
    expect((await use(content, ({ y }) => y[7])).result).toBe(2.5);
  });
});

describe("missing values", () => {
  const content = "g,x,y,unread\n1.1,1,,\n1.10,2,20,\n1.1,NA,30,\n1.1,4,40,\n";

  test("rows are dropped for the columns that the model reads", async () => {
    const used = await use(content, (data) => [labels(data.g), data.x, data.y], {
      missing: "drop",
    });
    expect(used.result).toEqual([
      ["1.10", "1.1"],
      [2, 4],
      [20, 40],
    ]);
    expect([used.rows, used.data.y]).toEqual([
      [1, 3],
      [20, 40],
    ]);
    expect(used.warnings).toEqual([
      {
        code: "rows-dropped",
        message: '2 of 4 rows were dropped for a missing value in "x" (1), "y" (1).',
      },
    ]);
  });

  test("or are kept as null", async () => {
    expect((await use(content, ({ y }) => y, { missing: "keep" })).result).toEqual([
      null,
      20,
      30,
      40,
    ]);
  });

  test("dropping every row is an error", async () => {
    await expect(use(content, ({ unread }) => unread, { missing: "drop" })).rejects.toThrow(
      /Every row.*"unread"/,
    );
  });
});

describe("workbooks", () => {
  // XlsxWriter wrote clinic.xlsx, and openpyxl wrote years.xlsx.
  const fixture = (name) => new URL(`fixtures/${name}.xlsx`, import.meta.url).pathname;

  test("the table is found beside a sheet of notes, below a title", async () => {
    const table = await readData(fixture("clinic"));
    const { site, income, smoker, visit, share, id, twice, at } = table;
    expect({ site, income, smoker, visit, share, id: labels(id), twice, at }).toEqual({
      site: ["Šibenik", "Malmö & Lund"],
      income: [1234.5, -2],
      smoker: [1, 0],
      visit: [18700, 1],
      share: [0.12, 0.5],
      id: ["1.1", "1.10"],
      twice: [2469, -4],
      at: ["09:30:00", "09:30:00"],
    });
    expect(() => table.dose).toThrow('sheet "Visits", row 5, column "dose": the value is missing');
  });

  test("one of several sheets is chosen by name or by number", async () => {
    const years = (options) => readData(fixture("years"), options).then(({ y }) => y);
    await expect(years()).rejects.toThrow(/"2023", "2024".*--sheet/);
    await expect(years({ sheet: "2025" })).rejects.toThrow('no sheet "2025"');
    await expect(years({ sheet: 1 })).rejects.toThrow(/row 4.*--totals/);
    expect([await years({ sheet: "2024" }), await years({ sheet: "2" })]).toEqual([
      [10, 20],
      [10, 20],
    ]);
  });

  test("one that is too large, cut short or something else is refused", async () => {
    const large = Buffer.from(zipSync({ "xl/workbook.xml": new Uint8Array(randomBytes(3e5)) }));
    // The unpacked size, in the archive's directory.
    large.writeUInt32LE(250e6, large.lastIndexOf("PK\x01\x02") + 24);
    await expect(read(large)).rejects.toThrow(
      "unpacks to 250 MB, which is over the limit of 200 MB",
    );
    await expect(read(readFileSync(fixture("years")).subarray(0, 2000))).rejects.toThrow("damaged");
    await expect(read(zipSync({ "a.csv": new Uint8Array(1) }))).rejects.toThrow("not an .xlsx");
  });
});

test("an option of the wrong kind is refused", async () => {
  await expect(read("y\n1", { decimal: "," })).rejects.toThrow(
    'decimal must be "point" or "comma"',
  );
});
