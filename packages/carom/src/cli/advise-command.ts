// `carom advise`.

import { freshSeed } from "@carom/core";
import { type Advice, advise, type Direction } from "@carom/study";
import { align, figure, wrap } from "../present/text.ts";
import { CITATION } from "./help.ts";
import { print } from "./print.ts";
import { type ModelFlags, readModel } from "./read-model.ts";

function directionLines(heading: string, directions: Direction[]): string[] {
  const lines = directions.map(({ scale, parameters }) => {
    const terms = parameters.map(
      ({ name, weight }) => `${weight < 0 ? "-" : "+"} ${Math.abs(weight).toFixed(2)} ${name}`,
    );
    return `  ${figure(scale).padEnd(9)} ${terms.join(" ").slice(2)}`;
  });
  return lines.length > 0 ? ["", heading, ...lines] : [];
}

function describe({ scales, epsilon, k, l, narrow, ridges, predictions, advice }: Advice): string {
  const kinds = ["none", "diagonal", "dense"];
  const rows = ["zigzag", "bps", "rwm"].map((sampler) => {
    const own = predictions.filter((each) => each.sampler === sampler);
    return [sampler, ...own.map((each) => figure(each.costPerEss, 2)), figure(own[0].eventRate)];
  });
  return [
    wrap(
      `The posterior's standard deviations along its principal axes run from ${figure(scales[0])} down to ${figure(scales[scales.length - 1])}, ` +
        `and the ratio of narrow to wide is ε = ${figure(epsilon)}. There are k = ${k} wide and l = ${l} narrow directions.`,
    ),
    ...directionLines(
      "Each narrow direction has this standard deviation, and these weights on the standardised parameters:",
      narrow,
    ),
    ...directionLines("These stay narrow when every parameter is scaled to unit variance:", ridges),
    "",
    "The predicted number of events or steps for each effective draw depends on the metric:",
    ...align([["sampler", ...kinds, "event rate with none"], ...rows]),
    ...advice.flatMap((line) => ["", wrap(line)]),
    "",
    wrap(`The predictions follow ${CITATION}.`),
  ].join("\n");
}

export async function adviseCommand(
  file: string,
  flags: ModelFlags & { seed?: number; json?: boolean },
): Promise<void> {
  const { spec } = await readModel(file, flags);
  print(advise(spec, flags.seed ?? freshSeed()), describe, flags.json);
}
