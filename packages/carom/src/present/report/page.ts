// The report on a run.

import type { Page } from "@carom/report";
import { headline } from "../costs.ts";
import { outline } from "../outline.ts";
import type { Reported, View } from "../shown.ts";
import { arraySection } from "./arrays.ts";
import { checkSection } from "./check.ts";
import { curveSection } from "./curves.ts";
import { inclusionSection, priorSection, summarySection } from "./estimates.ts";
import { chainSection, costSection, narrowSection, scaleSection } from "./sampling.ts";

export async function runPage(run: Reported, view: View): Promise<Page> {
  const { summary, title, formula } = run;
  const shown = outline(run, view);
  const { blocks } = shown;
  const isWhole = !view.variables?.length;
  const rows = formula && `${formula.family}, ${formula.rows.toLocaleString("en")} rows; `;
  return {
    title,
    subtitle: `${rows ?? ""}${headline(summary)}`,
    warnings: summary.warnings,
    allClear:
      "The chains agree, and there are enough effective draws. No check can see a mode that no chain found.",
    sections: [
      summarySection(run, shown),
      ...(isWhole ? priorSection(run) : []),
      ...inclusionSection(run, blocks),
      ...(isWhole ? await curveSection(run) : []),
      ...arraySection(run, blocks),
      ...checkSection(run, !!formula?.groupings.length || !!summary.reparameterised?.length),
      ...chainSection(run, blocks),
      ...narrowSection(run, blocks),
      ...scaleSection(run),
      costSection(summary),
    ],
  };
}
