// One job's compiled code: the model's own, and the model under whichever map was last used.

import { LatentGaussian } from "@carom/reparameterise";
import { CompiledTarget, type Reparameterisation, type TargetSpec } from "@carom/targets";
import { toMap } from "../preconditioner.ts";
import type { Settings } from "../settings.ts";

/** Whether warm-up may change the coordinates. */
export function mayLearn({ reparameterise, precondition }: Settings): boolean {
  return reparameterise === "auto" && typeof precondition === "string";
}

export class Targets {
  readonly model: CompiledTarget;
  private readonly settings: Settings;
  private mapped?: CompiledTarget;
  private found?: { latent?: LatentGaussian; given?: Reparameterisation };

  constructor(spec: TargetSpec, settings: Settings) {
    this.model = CompiledTarget.of(spec);
    this.settings = settings;
  }

  /** The effects that the graph has, or the map that the user gave. */
  get structure(): NonNullable<Targets["found"]> {
    const { model, settings } = this;
    const { precondition } = settings;
    this.found ??= {
      latent:
        mayLearn(settings) && !model.elliptical && !model.spec.spikes
          ? LatentGaussian.find(model.spec.graph)
          : undefined,
      given: typeof precondition === "object" ? toMap(precondition) : undefined,
    };
    return this.found;
  }

  /** Makes the code that warm-up will need, none of which depends on what it learns. */
  compile(): void {
    const { latent, given = latent?.blank } = this.structure;
    this.model.compile(!given);
    if (given) this.under(given).compile();
  }

  /** Maps that differ only in their settings share one target, which then has the latest. */
  under(map?: Reparameterisation): CompiledTarget {
    if (!map) return this.model;
    this.mapped = (this.mapped ?? this.model).under(map);
    return this.mapped;
  }
}
