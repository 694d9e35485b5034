// Where each reference posterior's model, data and answer are. The tests use this too.

export interface PosteriorFiles {
  model: string;
  data: string;
  reference: string;
}

/** One linear map makes most of these round. Longley's is not listed, since Stan has no program for it. */
export const SINGLE_MAP = [
  "kilpisjarvi",
  "earnings",
  "kidiq",
  "diamonds",
  "ar5",
  "wells",
  "eight_schools",
  "radon",
  "gauss_mix",
  "garch",
  "gp_poisson",
];
export const MULTILEVEL = [
  "schools",
  "seeds",
  "rats",
  "pilots",
  "sleep",
  "chicks",
  "irt",
  "election",
];

/** Time series, a map, loops and an ODE. */
export const SERIES = ["volatility", "bym2", "kalman", "drive", "lynx"];

const SHARED_MODELS: Record<string, string> = { sleep: "lines", chicks: "lines" };

export function filesOf(name: string): PosteriorFiles {
  const kind = MULTILEVEL.includes(name) ? "multilevel/" : SERIES.includes(name) ? "series/" : "";
  const folder = `../shared/${kind ? "hard" : "posteriors"}/${name}`;
  return {
    model: `docs/examples/${kind}${SHARED_MODELS[name] ?? name}.ts`,
    data: `${folder}/data.${name === "longley" ? "csv" : "json"}`,
    reference: `${folder}/reference.json`,
  };
}

/** A multilevel posterior, with its model non-centred by hand. */
export function nonCentredFilesOf(name: string): PosteriorFiles {
  const model =
    name === "schools"
      ? filesOf("eight_schools").model
      : `packages/bench/src/non-centred/${SHARED_MODELS[name] ?? name}.ts`;
  return { ...filesOf(name), model };
}
