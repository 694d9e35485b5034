// A chain in CmdStan's CSV layout: a header of comments, then lp__ and each variable.

import { FORMAT_VERSION } from "./manifest.ts";

export interface ChainLayout {
  id: number;
  model: string;
  sampler: string;
  seed: number;
  variables: readonly { name: string; shape: number[] }[];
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

export class StanCsv {
  /** For each column, its place in a row of the log density and then the row-major variables. */
  readonly places: number[];
  private readonly layout: ChainLayout;
  private readonly headings: string;

  constructor(layout: ChainLayout) {
    const columns = columnsOf(layout);
    this.layout = layout;
    this.places = [0, ...columns.map(({ place }) => 1 + place)];
    this.headings = ["lp__", ...columns.map(({ heading }) => heading)].join();
  }

  /** The comments that open the file. Their length is the same for any count, so they can be rewritten in place. */
  comments(count: number): string {
    const { id, model, sampler, seed } = this.layout;
    return [
      `# carom_format_version = ${FORMAT_VERSION}`,
      `# model = ${model}`,
      "# method = sample (Default)",
      `#   sample${" ".repeat(10 - `${count}`.length)}`,
      `#     num_samples = ${count}`,
      "#     num_warmup = 0",
      "#     save_warmup = 0",
      "#     thin = 1",
      `#     algorithm = ${sampler}`,
      `# id = ${id}`,
      "# random",
      `#   seed = ${seed}\n`,
    ].join("\n");
  }

  header(): string {
    return `${this.comments(0)}${this.headings}\n`;
  }

  lines(rows: Float64Array): string {
    const { places } = this;
    const row = places.map(() => 0.5);
    let text = "";
    for (let at = 0; at < rows.length; at += places.length) {
      let sum = 0;
      for (let k = 0; k < places.length; k++) {
        row[k] = rows[at + places[k]];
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
