// Partial centring (Papaspiliopoulos, Roberts and Sköld, 2007) that only scales, and so keeps each plane xᵢ = 0.

/** A coordinate's size goes as exp(power × t), where t is the coordinate `scale`. */
export interface Scaling {
  coordinate: number;
  scale: number;
  power: number;
  /** Its prior's, where t is 0. */
  width: number;
  /** Whether it is the prior that changes with t, or else the likelihood. */
  isCentred: boolean;
}

/** Where t is at `origin`, this `share` of the coordinate's conditional precision changes with t. */
export interface Funnel extends Pick<Scaling, "coordinate" | "scale" | "power"> {
  origin: number;
  share: number;
}

/** The coordinate's conditional precision at t, over that at the origin. */
export function precisionAt({ power, origin, share }: Funnel, t: number): number {
  return 1 - share + share * Math.exp(-2 * power * (t - origin));
}

/** The derivative in t of the log of its conditional standard deviation, where it has this precision. */
export function widening({ power, share }: Funnel, precision: number): number {
  return power * (1 - (1 - share) / precision);
}
