// A chain in CmdStan's CSV layout: a header of comments, then lp__, any record of transitions, and each variable.

import { TRANSITION_COLUMNS } from "@carom/core";
import { eachLine } from "./lines.ts";
import { FORMAT_VERSION } from "./manifest.ts";

export interface ChainLayout {
  id: number;
  model: string;
  sampler: string;
  seed: number;
  /** Of the format: the latest, unless the run's files were begun in version 1, whose header and columns they keep. */
  version?: number;
  variables: readonly { name: string; shape: number[] }[];
}

/** 1 if any of these chain files was begun in that version. */
export function versionOf(files: readonly string[]): number {
  const isFirst = (file: string): boolean => {
    let first = "";
    eachLine(file, ({ text }) => {
      first = text;
      return false;
    });
    return first === "# carom_format_version = 1";
  };
  return files.some(isFirst) ? 1 : FORMAT_VERSION;
}

/** Stan counts from 1 and lets the first index run fastest. `place` is the row-major one. */
function columnsOf({ variables }: ChainLayout): { heading: string; place: number }[] {
  let first = 0;
  return variables.flatMap(({ name, shape }) => {
    let columns = [{ heading: name, place: 0 }];
    for (const length of shape) {
      const shorter = columns;
      columns = Array.from({ length }, (_, i) =>
        shorter.map(({ heading, place }) => ({
          heading: `${heading}.${i + 1}`,
          place: place * length + i,
        })),
      ).flat();
    }
    const offset = first;
    first += columns.length;
    return columns.map(({ heading, place }) => ({ heading, place: offset + place }));
  });
}

/** The shortest digits that read back as the same double. */
function format(value: number): string {
  if (Number.isFinite(value)) return `${value}`;
  if (Number.isNaN(value)) return "nan";
  return value > 0 ? "inf" : "-inf";
}

/** What a chain's first draws tell of its sampler. */
export interface Sampling {
  /** The leapfrog or proposal step; for a sampler with none, the time between draws. */
  stepSize: number;
  /** Of NUTS. */
  maxDepth?: number;
}

/** Stan's default. Its readers ask for one even of static HMC, whose `treedepth__` is 0 here. */
const USUAL_DEPTH = 10;

export class StanCsv {
  /** For each column, its place in a row of the log density and then the row-major variables. The transitions' come after those. */
  readonly places: number[];
  /** How many numbers such a row has, without the transitions'. */
  readonly width: number;
  readonly hasTransitions: boolean;
  private readonly layout: ChainLayout;
  private readonly headings: string;

  constructor(layout: ChainLayout, hasTransitions = false) {
    const columns = columnsOf(layout);
    const own = hasTransitions ? TRANSITION_COLUMNS : [];
    const width = 1 + columns.length;
    this.layout = layout;
    this.width = width;
    this.hasTransitions = hasTransitions;
    this.places = [0, ...own.map((_, k) => width + k), ...columns.map(({ place }) => 1 + place)];
    this.headings = ["lp__", ...own, ...columns.map(({ heading }) => heading)].join();
  }

  /** The comments that open the file. Their length is the same for any count, so they can be rewritten in place. */
  opening(count: number): string {
    const { model, version = FORMAT_VERSION } = this.layout;
    return [
      `# carom_format_version = ${version}`,
      `# model = ${model}`,
      "# method = sample (Default)",
      `#   sample${" ".repeat(10 - `${count}`.length)}`,
      `#     num_samples = ${count}\n`,
    ].join("\n");
  }

  /** All that comes before the first row. */
  header({ stepSize, maxDepth }: Sampling): string {
    const { id, sampler, seed, version } = this.layout;
    const since2 = (...lines: string[]): string[] => (version === 1 ? [] : lines);
    const algorithm = this.hasTransitions
      ? [
          "#     algorithm = hmc",
          "#       hmc",
          `#         engine = ${maxDepth ? "nuts" : "static"}`,
          `#         max_depth = ${maxDepth ?? USUAL_DEPTH}`,
        ]
      : [`#     algorithm = ${sampler}`];
    const rest = [
      // Warm-up has no one count of iterations, and cmdstanpy refuses 0.
      `#     num_warmup = ${version === 1 ? 0 : 1}`,
      "#     save_warmup = 0",
      "#     thin = 1",
      ...algorithm,
      // A sampler works in whitened coordinates, where the metric is the identity.
      ...since2("#         metric = unit_e", `# carom_sampler = ${sampler}`),
      `# id = ${id}`,
      "# random",
      `#   seed = ${seed}`,
      this.headings,
      ...since2(
        "# Adaptation terminated",
        `# Step size = ${stepSize}`,
        "# No free parameters for unit metric",
      ),
    ];
    return `${this.opening(0)}${rest.join("\n")}\n`;
  }

  lines(rows: Float64Array, records?: Float64Array): string {
    const { places, width } = this;
    const size = places.length - width;
    const row = places.map(() => 0.5);
    let text = "";
    for (let n = 0; n * width < rows.length; n++) {
      let sum = 0;
      for (let k = 0; k < places.length; k++) {
        const place = places[k];
        row[k] =
          place < width
            ? rows[n * width + place]
            : (records?.[n * size + place - width] ?? Number.NaN);
        sum += row[k];
      }
      // JSON has the same digits, and unlike `format` leaves no strings in V8's long-lived cache.
      text += `${Number.isFinite(sum) ? JSON.stringify(row).slice(1, -1) : row.map(format).join()}\n`;
    }
    return text;
  }

  footer({
    warmupSeconds,
    samplingSeconds,
  }: {
    warmupSeconds: number;
    samplingSeconds: number;
  }): string {
    return [
      "# ",
      `#  Elapsed Time: ${warmupSeconds.toFixed(3)} seconds (Warm-up)`,
      `#                ${samplingSeconds.toFixed(3)} seconds (Sampling)`,
      `#                ${(warmupSeconds + samplingSeconds).toFixed(3)} seconds (Total)`,
      "# \n",
    ].join("\n");
  }
}
