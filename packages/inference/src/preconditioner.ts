// A preconditioner as users hold it: plain data that survives JSON.

import { CaromError, finiteVector } from "@carom/core";
import { type Factor, Scale } from "@carom/targets";

/**
 * The matrix L that makes the posterior of the unconstrained parameters roughly N(centre, L Lᵀ). It
 * is the product of the factors, in order.
 */
export interface Preconditioner {
  formatVersion: 1;
  dimension: number;
  factors: { kind: Factor["kind"]; entries: number[]; widths?: number[] }[];
}

function refuse(fault: string): never {
  throw new CaromError("invalid-option", `precondition: ${fault}.`);
}

export function toPreconditioner(dimension: number, factors: readonly Factor[]): Preconditioner {
  const plain = factors.map((factor) => ({
    kind: factor.kind,
    entries: [...factor.entries],
    ...(factor.kind === "low-rank" && { widths: [...factor.widths] }),
  }));
  return { formatVersion: 1, dimension, factors: plain };
}

export function toScale({ dimension, factors }: Preconditioner): Scale {
  const typed = factors.map((factor, k): Factor => {
    const vector = (name: "entries" | "widths", length?: number): Float64Array =>
      finiteVector(factor[name], `precondition: factors[${k}].${name}`, "invalid-option", length);
    const kind = factor?.kind;
    if (kind === "diagonal") return { kind, entries: vector("entries", dimension) };
    if (kind === "dense") return { kind, entries: vector("entries", dimension * dimension) };
    if (kind !== "low-rank") refuse(`factors[${k}] is of no known kind`);
    const widths = vector("widths");
    return { kind, entries: vector("entries", widths.length * dimension), widths };
  });
  return new Scale(dimension, typed);
}

export function checkPreconditioner(given: Preconditioner): Preconditioner {
  if (
    given?.formatVersion !== 1 ||
    !Number.isSafeInteger(given.dimension) ||
    !Array.isArray(given.factors)
  ) {
    refuse("expected the name of a kind, or a fit's preconditioner with formatVersion 1");
  }
  toScale(given);
  return given;
}
