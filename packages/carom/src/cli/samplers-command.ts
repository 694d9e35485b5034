// `carom samplers`.

import { describeOption, type Sampler } from "@carom/core";
import { loadSamplers } from "../samplers.ts";

const AUTO = {
  name: "auto",
  description: "The default: chooses hmc, nuts, forward or rwm, from the model and a short pilot",
};

type Listed = Omit<Sampler, "start">;

function describe({
  name,
  description,
  needs = [],
  options = {},
  statistics = {},
}: Listed): string {
  const lines = [
    `${name}: ${description}`,
    ...(needs.length > 0 ? [`  needs: ${needs.join(", ")}`] : []),
    ...Object.entries(options).flatMap(([key, spec]) => [
      `  --set ${key}=${spec.default ?? "..."}  (${describeOption(spec)})`,
      `      ${spec.description}`,
    ]),
    ...Object.entries(statistics).map(
      ([key, spec]) => `  reports ${key}: ${spec.description} (${spec.report})`,
    ),
  ];
  return lines.join("\n");
}

export async function samplersCommand(flags: { plugin?: string[]; json?: boolean }): Promise<void> {
  const listed = [AUTO, ...(await loadSamplers(flags.plugin))].map(
    ({ name, description, needs = [], options = {}, statistics = {} }: Listed) => ({
      name,
      description,
      needs,
      options,
      statistics,
    }),
  );
  const text = flags.json ? JSON.stringify(listed, null, 2) : listed.map(describe).join("\n\n");
  process.stdout.write(`${text}\n`);
}
