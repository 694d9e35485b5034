// A preconditioner as users hold it: plain data that survives JSON.

import { CaromError, finiteVector, messageOf, pack, unpack } from "@carom/core";
import {
  type Factor,
  factorFault,
  isReparameterisation,
  type Reparameterisation,
  Scale,
} from "@carom/targets";
import type { Plan } from "./warmup/plan.ts";

/**
 * The matrix L that makes the posterior of the unconstrained parameters roughly N(centre, L Lᵀ). It
 * is the product of the factors, in order. With a map, it is that of the map's coordinates.
 */
export interface Preconditioner {
  /** It is 2 if there is a map. */
  formatVersion: 1 | 2;
  dimension: number;
  factors: {
    kind: Factor["kind"];
    entries: number[];
    widths?: number[];
    among?: number[];
    columns?: number[];
    rows?: number[];
  }[];
  /** The reparameterisation, packed and in base 64. */
  map?: string;
}

function refuse(fault: string): never {
  throw new CaromError("invalid-option", `precondition: ${fault}.`);
}

function toText(bytes: Uint8Array): string {
  const parts = Array.from({ length: Math.ceil(bytes.length / 8192) }, (_, k) =>
    String.fromCharCode(...bytes.subarray(8192 * k, 8192 * (k + 1))),
  );
  return btoa(parts.join(""));
}

export function toPreconditioner({ anchor, preconditioner, map }: Plan): Preconditioner {
  const factors = preconditioner.map(({ kind, ...arrays }) => ({
    kind,
    ...Object.fromEntries(Object.entries(arrays).map(([name, values]) => [name, [...values]])),
  })) as Preconditioner["factors"];
  const plain = { dimension: anchor.length, factors };
  return map
    ? { formatVersion: 2, ...plain, map: toText(pack(map)) }
    : { formatVersion: 1, ...plain };
}

export function toScale({ dimension, factors }: Preconditioner): Scale {
  const typed = factors.map((given, k) => {
    const arrays = (["entries", "widths", "among", "columns", "rows"] as const)
      .filter((name) => given?.[name] !== undefined)
      .map((name) => [
        name,
        finiteVector(given[name], `precondition: factors[${k}].${name}`, "invalid-option"),
      ]);
    const factor = { kind: given?.kind, ...Object.fromEntries(arrays) } as Factor;
    const fault = factorFault(factor, dimension);
    return fault ? refuse(`factors[${k}]${fault}`) : factor;
  });
  return new Scale(dimension, typed);
}

export function toMap({ map, dimension }: Preconditioner): Reparameterisation | undefined {
  if (map === undefined) return undefined;
  try {
    const unpacked = unpack(
      Uint8Array.from(atob(map), (character) => character.charCodeAt(0)),
    ) as Reparameterisation;
    if (isReparameterisation(unpacked, dimension)) return unpacked;
    throw new Error("it does not fit the dimension");
  } catch (thrown) {
    return refuse(`its map is damaged: ${messageOf(thrown).replace(/\.$/, "")}`);
  }
}

/** Whether its map is a sparse factor, and draws in no tails. */
export function isOnlyLinear(given: Preconditioner): boolean {
  const map = toMap(given);
  return !!map?.isLinear && map.warped.length === 0;
}

export function checkPreconditioner(given: Preconditioner): Preconditioner {
  if (
    ![1, 2].includes(given?.formatVersion) ||
    !Number.isSafeInteger(given.dimension) ||
    !Array.isArray(given.factors)
  )
    refuse("expected the name of a kind, or a fit's preconditioner with formatVersion 1 or 2");
  if ((given.formatVersion === 2) !== (given.map !== undefined))
    refuse("formatVersion 2 has a map, and 1 has none");
  toScale(given);
  toMap(given);
  return given;
}
