// A chain in CmdStan's CSV layout: a header of comments, then lp__ and each variable.

export interface StoredChain {
  id: number;
  /** All draws of the first element, then all of the second, and so on, in row-major order. */
  draws: Float64Array;
  logDensities: Float64Array;
  warmupSeconds: number;
  samplingSeconds: number;
}

export interface ChainLayout {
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

export function* stanCsvLines(
  layout: ChainLayout,
  chain: StoredChain,
  formatVersion: number,
): Generator<string> {
  const count = chain.logDensities.length;
  const columns = columnsOf(layout);
  yield* [
    `# carom_format_version = ${formatVersion}`,
    "# model = carom_model",
    "# method = sample (Default)",
    "#   sample",
    `#     num_samples = ${count}`,
    "#     num_warmup = 0",
    "#     save_warmup = 0",
    "#     thin = 1",
    `#     algorithm = ${layout.sampler}`,
    `# id = ${chain.id}`,
    "# random",
    `#   seed = ${layout.seed}`,
    ["lp__", ...columns.map((column) => column.heading)].join(),
  ];
  for (let n = 0; n < count; n++) {
    const values = columns.map(({ place }) => chain.draws[place * count + n]);
    yield [chain.logDensities[n], ...values].map(format).join();
  }
  yield* [
    "# ",
    `#  Elapsed Time: ${chain.warmupSeconds.toFixed(3)} seconds (Warm-up)`,
    `#                ${chain.samplingSeconds.toFixed(3)} seconds (Sampling)`,
    `#                ${(chain.warmupSeconds + chain.samplingSeconds).toFixed(3)} seconds (Total)`,
    "# ",
  ];
}
