// The report on a folder of studies.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { readVersioned } from "@carom/io";
import type { Page, Series } from "@carom/report";
import { studiesNamed } from "@carom/study";
import { STUDY_FORMAT, type StoredStudy, studyRows } from "../study-files.ts";

export function studyFiles(folder: string): string[] {
  return studiesNamed("all")
    .map(({ name }) => join(folder, `${name}.json`))
    .filter((file) => existsSync(file));
}

/** JSON has null for the breaks in a line. */
function mend(series: Series): void {
  for (const key of ["x", "y"] as const)
    series[key] = series[key].map((value) => value ?? Number.NaN);
}

export function studyPage(files: string[]): Page {
  const studies = files.map((file) => readVersioned(file, STUDY_FORMAT) as unknown as StoredStudy);
  for (const { panels } of studies.flatMap(({ figures }) => figures))
    for (const { series } of panels) series.forEach(mend);
  const misses = studies.flatMap(({ title, rows }) =>
    rows
      .filter(({ agrees }) => agrees === false)
      .map(({ quantity }) => ({
        code: "disagrees",
        message: `${title}: "${quantity}" is not within its tolerance of the theory.`,
      })),
  );
  return {
    title: "Zig-Zag and BPS on anisotropic targets",
    subtitle: `The experiments of Bierkens, Kamatani and Roberts, on Carom's samplers.${studies.some(({ quick }) => quick) ? " Quick runs, with wide errors." : ""}`,
    warnings: misses,
    allClear: "Every measurement that has a tolerance is within it.",
    sections: studies.map((study) => ({
      heading: study.title,
      text: [study.method],
      table: study.rows.length > 0 ? studyRows(study) : undefined,
      doubtful: study.rows.map(({ agrees }) => agrees === false),
      figures: study.figures,
    })),
  };
}
