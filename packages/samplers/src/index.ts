import type { Sampler } from "carom/plugin";
import { boomerang } from "./boomerang/index.ts";
import { bps } from "./bps/index.ts";
import { forward } from "./forward/index.ts";
import { hmc } from "./hmc/index.ts";
import { nuts } from "./nuts/index.ts";
import { rwm } from "./rwm/index.ts";
import { zigzag } from "./zigzag/index.ts";

export const builtInSamplers: readonly Sampler[] = [
  zigzag,
  bps,
  forward,
  boomerang,
  hmc,
  nuts,
  rwm,
];
