// A study's results as files, and as the rows of a table.

import { join } from "node:path";
import { csvLine, replaceFile } from "@carom/io";
import { figureSvg } from "@carom/report";
import type { Findings, Row } from "@carom/study";
import { figure } from "../present/text.ts";

export const STUDY_FORMAT = 1;
const COLUMNS = [
  "quantity",
  "paper",
  "expected",
  "measured",
  "standardError",
  "tolerance",
  "agrees",
] as const;

export interface StoredStudy extends Findings {
  formatVersion: number;
  study: string;
  title: string;
  seed: number;
  quick: boolean;
}

export function saveStudy(folder: string, stored: StoredStudy): void {
  const { study, rows, figures } = stored;
  for (const each of figures) {
    const points = each.panels.flatMap(({ title, x, y, series }) =>
      series.flatMap((one) =>
        one.x.map((at, k) => [
          title,
          one.label,
          one.kind,
          x.label,
          at,
          y.label,
          one.y[k],
          one.error?.[k],
        ]),
      ),
    );
    const header = ["panel", "series", "kind", "xLabel", "x", "yLabel", "y", "standardError"];
    replaceFile(join(folder, `${each.name}.svg`), [figureSvg(each)]);
    replaceFile(join(folder, `${each.name}-points.csv`), [header, ...points].map(csvLine));
  }
  replaceFile(
    join(folder, `${study}.csv`),
    [COLUMNS, ...rows.map((row) => COLUMNS.map((key) => row[key]))].map(csvLine),
  );
  replaceFile(join(folder, `${study}.json`), [JSON.stringify(stored)]);
}

function line({
  quantity,
  paper,
  expected,
  measured,
  standardError,
  tolerance,
  agrees,
}: Row): string[] {
  const optional = (value?: number): string => (typeof value === "number" ? figure(value, 4) : "");
  const verdict =
    tolerance === undefined ? "" : `${agrees ? "within" : "NOT within"} ${figure(tolerance, 2)}`;
  const error = typeof standardError === "number" ? `± ${figure(standardError, 2)}` : "";
  return [
    quantity,
    optional(paper),
    optional(expected),
    figure(measured ?? Number.NaN, 4),
    error,
    verdict,
  ];
}

export function studyRows({ rows }: Findings): string[][] {
  return [["", "paper", "expected", "measured", "error", ""], ...rows.map(line)];
}
