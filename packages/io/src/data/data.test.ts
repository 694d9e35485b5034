import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { readData } from "./index.ts";

const folder = mkdtempSync(join(tmpdir(), "carom-"));
afterAll(() => rmSync(folder, { recursive: true }));

function read(content, options = {}, name = "data.csv") {
  writeFileSync(join(folder, name), content);
  return readData(join(folder, name), options);
}

const CLEAN =
  "site,income,smoker,visit\nŠibenik,1234.5,TRUE,2021-03-14\nMalmö,-2,false,1970-01-02\n";
const EXPECTED = {
  site: ["Šibenik", "Malmö"],
  income: [1234.5, -2],
  smoker: [1, 0],
  visit: [18700, 1],
};
const SEMICOLONS = CLEAN.replaceAll(",", ";");
const CP1252 = Buffer.from(CLEAN.replace("Š", "\x8a"), "latin1");
const dated = (first, second) => CLEAN.replace("2021-03-14", first).replace("1970-01-02", second);

test.each([
  ["as it is", CLEAN],
  ["a byte-order mark", `\ufeff${CLEAN}`],
  ["UTF-16", Buffer.from(`\ufeff${CLEAN.replaceAll(",", "\t")}`, "utf16le")],
  ["big-endian UTF-16 with no mark", Buffer.from(CLEAN, "utf16le").swap16()],
  ["a code page", CP1252, { encoding: "windows-1252" }],
  ["decomposed accents", CLEAN.normalize("NFD")],
  ["mixed line ends", CLEAN.replace("\n", "\r").replace("\n", "\r\n")],
  ["blank rows", CLEAN.replaceAll("\n", "\n  \n,,,\n\n")],
  ["stray spaces", CLEAN.replaceAll(",", " , ")],
  ["quotes, with spaces outside", CLEAN.replace(/[^,\n]+/g, ' "$&" ')],
  ["header case", CLEAN.replace("site,income", "Site,INCOME")],
  ["a last separator", CLEAN.replaceAll("\n", ",\n")],
  ["row names", CLEAN.replace(/^(?=.)/gm, (_, at) => (at === 0 ? '"",' : `${at},`))],
  ["a decimal comma", SEMICOLONS.replace("1234.5", "1234,5")],
  ["points between thousands", SEMICOLONS.replace("1234.5", "1.234,5")],
  ["spaces between thousands", SEMICOLONS.replace("1234.5", "1\u00a0234,5")],
  ["commas between thousands", CLEAN.replace("1234.5", '"1,234.5"')],
  ["a typographic minus", CLEAN.replace("-2,", "−２,")],
  ["a title", `Survey, 2021\nBy the clinic,,,\n\n${CLEAN}`],
  ["a title in the header's shape", `a,b,c,d\n${CLEAN}`, { skip: 1 }],
  ["Excel's separator line", `sep=;\n${SEMICOLONS}`],
  ["a total", `${CLEAN}Total,1232.5,,\n`, { totals: "drop" }],
  ["days first", dated("14/03/2021", "02/01/1970")],
  ["months first", dated("3/14/2021", "1/2/1970")],
  ["dotted dates", dated("14.03.2021", "2.1.1970")],
  ["months by name", dated("14 Mar 2021", '"January 2, 1970"')],
  ["times and zones", dated("2021-03-14T02:00:00+02:00", "1970/01/02 12:00 AM")],
])("%s", async (_, content, options) => {
  const table = await read(content, options);
  expect(Object.fromEntries(Object.keys(EXPECTED).map((name) => [name, table[name]]))).toEqual(
    EXPECTED,
  );
});

test.each([
  ["the file's other numbers settle 1,234", 'y,z\n"1,234",0.5\n', {}, [1234]],
  ["or settle it the other way", "y;z\n1,234;0,5\n", {}, [1.234]],
  ["and so does the flag", "y;z\n1.234;5\n", { decimal: "comma" }, [1234]],
  ["a point between commas is a decimal mark", "y,z\n1.234,5\n", {}, [1.234]],
  ["one column of decimal commas", "y\n1,5\n2,25\n", {}, [1.5, 2.25]],
  ["one column of decimal points", "y\n1.125\n2.375\n", {}, [1.125, 2.375]],
  ["an order for dates", "y\n01/02/1970\n", { dateOrder: "dmy" }, [31]],
  ["labels that look like numbers", "y\n007\nNA\n", { text: ["Y"] }, ["007", "NA"]],
  ["years for names", "y,2020,2021\n1,2,3\n", {}, [1]],
  [
    "faults in columns that are not read",
    Buffer.from("y,z,z\n1,,\xe9\n2,NA,x\n", "latin1"),
    {},
    [1, 2],
  ],
  ["all 64 bits", "y\n1700000000.1234567\n", {}, [1700000000.1234567]],
  ["an array of records", '[{"Y": 1}, {"Y": true}]', {}, [1, 1]],
])("%s", async (_, content, options, expected) => {
  expect((await read(content, options)).y).toEqual(expected);
});

test("rows keep their order and their lines through a long file", async () => {
  const rows = Array.from({ length: 10_000 }, (_, i) => `${i},${i === 9000 ? "" : 1}`);
  const table = await read(["y,z", ...rows].join("\n"));
  expect(table.y).toEqual([...rows.keys()]);
  expect(() => table.z).toThrow('line 9002, column "z"');
});

test.each([
  [/line 3, column "y": expected a number, found "5ft 9"/, "y,z\n1,1\n5ft 9,1\n3,1\n"],
  [/line 4, column "y": the value is missing \(found "NA"\)/, "y,z\n1,1\n\nNA,1\n"],
  [/line 2, column "y": the value is missing/, "y,z\n,1\n2,1\n"],
  [/found "0x10"/, "y\n1\n0x10\n"],
  [/found "1e999"/, "y\n1\n1e999\n"],
  [/found "2021-02-30"/, "y\n2021-02-03\n2021-02-30\n"],
  [/expected TRUE or FALSE, found "maybe"/, "y\nTRUE\nmaybe\n"],
  [/"1,234".*--decimal point or --decimal comma/, "y;z\n1,234;1\n"],
  [/"01\/02\/2024".*--date-order dmy or --date-order mdy/, "y\n01/02/2024\n"],
  [/line 2.*--encoding/, Buffer.from("y\nMalm\xf6\n", "latin1")],
  [/line 3: the row has 3 cells/, "y,z\n1,2\n1,234,5\n3,4\n"],
  [/line 4: the row has only "3"/, "y,z\n1,2\n2,3\n3"],
  [/line 3: a quote is opened/, 'y,z\n1,2\n"3,4\n5,6\n'],
  [/line 4.*--totals drop/, "z,y\na,1\nb,2\nTotal,3\n"],
  [/line 6.*--totals drop/, "z,y\n1,1.5\n2,2\n3,4\n4,1\n10,8.5\n"],
  [/no column "y"\. Choose from "height", "weight"/, "height,weight\n1,2\n"],
  [/2 columns are named "y"/, "y,y\n1,2\n"],
  [/no rows below the header/, "y,z\n"],
  [/the file is empty/, ""],
  [/the workbook is damaged/, "PK\x03\x04"],
  [/line 2: this is not valid JSON/, '{"y": [1],\n}'],
])("refused: %s", async (message, content) => {
  await expect(read(content).then((table) => table.y)).rejects.toThrow(
    expect.objectContaining({ code: "invalid-data", message: expect.stringMatching(message) }),
  );
});

test("a JSON object is given as it stands", async () => {
  expect(await read('\ufeff{"N": 2, "X": [[1, 2]], "on": true}', {}, "data.JSON")).toEqual({
    N: 2,
    X: [[1, 2]],
    on: true,
  });
});

test("a table can be asked what it has", async () => {
  const table = await read(CLEAN);
  expect(["income" in table, "age" in table, Object.keys(table)]).toEqual([
    true,
    false,
    Object.keys(EXPECTED),
  ]);
});

test("a file over the limit is refused unread", async () => {
  await read(CLEAN, {}, "huge.csv");
  truncateSync(join(folder, "huge.csv"), 600e6);
  await expect(readData(join(folder, "huge.csv"))).rejects.toThrow("over the limit of 500 MB");
});
