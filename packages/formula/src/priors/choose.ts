// Gives each parameter the most specific of the user's priors that names it, or else its default.

import { CaromError, suggest } from "@carom/core";
import { CORRELATION } from "./text.ts";

export interface Prior {
  /** The variable that it is for, such as `b["Days"]` or `sigma`. */
  label: string;
  /** Such as "normal(0, 49)". */
  distribution: string;
  /** The key of `priors` that set it. A default has none. */
  key?: string;
  /** Whether it applies where each predictor is at its mean, as the defaults for intercepts and cutpoints do. */
  isCentred?: boolean;
}

export function labelled(name: string, label: string): string {
  return `${name}[${JSON.stringify(label)}]`;
}

/** To two significant digits of `scale`, so that what is printed is what is used. */
export function rounded(value: number, scale = value): number {
  const unit = Number(`1e${Math.floor(Math.log10(scale)) - 1}`);
  return Number((Math.round(value / unit) * unit).toPrecision(15)) + 0;
}

/** A shell may have taken the quotes from `b["Days"]`. */
function canonical(key: string): string {
  const [, name, label] = /^([^[]+)\[(.*)\]$/s.exec(key) ?? [];
  return name && !label.startsWith('"') ? labelled(name, label.replace(/^'(.*)'$/s, "$1")) : key;
}

export class PriorChoice {
  readonly chosen: Prior[] = [];
  private readonly given: Map<string, string>;
  private readonly known = new Set<string>();

  constructor(given: Record<string, string>) {
    this.given = new Map(Object.entries(given).map(([key, text]) => [canonical(key), text]));
  }

  isGiven(key: string): boolean {
    return this.given.has(key);
  }

  /** `wider` is the other keys that cover it, with the most specific first. */
  choose(label: string, wider: string[], fallback: string, isCentred = false): Prior {
    const keys = [label, ...wider];
    for (const key of keys.toReversed()) this.known.add(key);
    const key = keys.find((each) => this.given.has(each));
    const prior: Prior = key
      ? { label, distribution: this.given.get(key) as string, key }
      : { label, distribution: fallback, ...(isCentred && { isCentred }) };
    const [is, must] = [prior.distribution, fallback].map((text) => text.startsWith(CORRELATION));
    if (is !== must) {
      throw new CaromError(
        "invalid-option",
        `The prior of ${key} ${must ? "must be" : "can't be"} ${CORRELATION}(eta), which is for correlations.`,
      );
    }
    this.chosen.push(prior);
    return prior;
  }

  /** Refuses a prior that names nothing, so that a misspelt one is never ignored. */
  checkAllKnown(): void {
    const stray = [...this.given.keys()].find((key) => !this.known.has(key));
    if (stray === undefined) return;
    const advice = suggest(stray, [...this.known]).replaceAll('\\"', '"');
    throw new CaromError(
      "invalid-option",
      `There is a prior for ${stray}, which this model lacks. ${advice}`,
    );
  }
}
