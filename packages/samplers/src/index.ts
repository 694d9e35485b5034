import type { Sampler } from "@carom/core";
import { bps } from "./bps/index.ts";
import { rwm } from "./rwm/index.ts";
import { zigzag } from "./zigzag/index.ts";

export const builtInSamplers: readonly Sampler[] = [zigzag, bps, rwm];
