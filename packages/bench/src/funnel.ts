// Draws the manual's picture of a funnel, in the model's coordinates and in the sampler's.

import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { interpret } from "@carom/autodiff";
import { unpack } from "@carom/core";
import { figureSvg, type Panel } from "@carom/report";
import type { Reparameterisation } from "@carom/targets";
import type * as carom from "carom";
import { HIERARCHIES } from "./exact/hierarchies.ts";

const FILE = "docs/figures/funnel.svg";
/** Places among the model's unconstrained parameters: mu, log tau, log sigma, and then theta. */
const [MU, TAU, SIGMA, THETA] = [0, 1, 2, 3];

export async function funnelFigure(): Promise<void> {
  const library: typeof carom = await import(pathToFileURL("dist/index.js").href);
  const { source } = HIERARCHIES["a true spread of zero"](library);
  const fit = await library.sample({ ...source, seed: 1, chains: 1, draws: 1500 });
  const columns = fit.summary.variables.map(({ name }) => fit.draws(name)[0]);
  const points = Array.from(columns[0], (_, n) =>
    columns.map((column, i) => (i === TAU || i === SIGMA ? Math.log(column[n]) : column[n])),
  );
  const packed = Buffer.from(fit.preconditioner.map as string, "base64");
  const { graph, settings } = unpack(new Uint8Array(packed)) as Reparameterisation;
  const mapped = points.map((point) => interpret(graph, Float64Array.of(...point, ...settings))[2]);

  const panel = (title: string, labels: string[], x: number[], y: number[]): Panel => ({
    title,
    x: { label: labels[0] },
    y: { label: labels[1] },
    series: [{ label: "posterior draws", kind: "cloud", x, y }],
  });
  const panels = [
    panel(
      "As the model is written",
      ["theta[0] − mu", "log tau"],
      points.map((point) => point[THETA] - point[MU]),
      points.map((point) => point[TAU]),
    ),
    panel(
      "As the sampler sees it",
      ["coordinate for theta[0]", "coordinate for tau"],
      mapped.map((point) => point[THETA]),
      mapped.map((point) => point[TAU]),
    ),
  ];
  const title = "The same draws of 40 groups that hardly differ";
  writeFileSync(FILE, await figureSvg({ name: "funnel", title, columns: 2, panels }));
  console.log(`Wrote ${FILE}.`);
}
