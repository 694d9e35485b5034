// exp, log and log1p of a pair, to within 2 units in the last place. The logarithm of a pair with
// anything unusual in it, such as a NaN or a zero, is left to `Math`.

import { type Code, i32, pair, V128, valueIf } from "@carom/wasm";
import type { Workshop } from "./workshop.ts";

const { add, sub, mul, div } = pair;

/** log 2 in two parts. The first has 32 bits, so its product with an exponent is exact. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;

/** Chebyshev's fit to (eʳ − 1 − r) / r², for |r| ≤ (log 2) / 2. */
const EXP_SERIES = [
  0.5000000000000001, 0.16666666666666669, 0.04166666666662413, 0.008333333333330062,
  0.0013888888917213717, 0.00019841269863053618, 2.4801521295954376e-5, 2.7557268459997064e-6,
  2.7620088445409746e-7, 2.510038549551032e-8,
];

/** Likewise to (2 atanh(s) / s − 2) / s² in powers of s², for |s| ≤ (√2 − 1) / (√2 + 1). */
const LOG_SERIES = [
  0.666666666666667, 0.39999999999899444, 0.2857142862600327, 0.22222211130259878,
  0.18182889455674947, 0.15331710618210773, 0.14616585424888623,
];

const ONE_BITS = 0x3ff0000000000000n;
const ROOT_HALF_BITS = 0x3fe6a09e667f3bcdn;
const FRACTION = i32.of(52);

/** By Estrin's scheme, whose products don't wait for each other. */
function polynomial(shop: Workshop, terms: Code[], x: Code): Code {
  const joined = terms
    .filter((_, k) => k % 2 === 0)
    .map((term, k) => (terms[2 * k + 1] ? add(term, mul(terms[2 * k + 1], x)) : term));
  return joined.length === 1 ? joined[0] : polynomial(shop, joined, shop.keep(mul(x, x)));
}

function series(shop: Workshop, coefficients: number[], x: Code): Code {
  return polynomial(shop, coefficients.map(shop.literal, shop), x);
}

export function exp(shop: Workshop, given: Code): Code {
  // Beyond these the result is 0 or infinite anyway. A NaN passes.
  const x = shop.keep(pair.lesser(pair.greater(given, shop.literal(-746)), shop.literal(710)));
  // Adding this rounds to a whole number k, and leaves k + 2046 in the lowest bits.
  const magic = shop.literal(1.5 * 2 ** 52 + 2046);
  const shifted = shop.keep(add(mul(x, shop.literal(Math.LOG2E)), magic));
  const k = shop.keep(sub(shifted, magic));
  const r = shop.keep(sub(sub(x, mul(k, shop.literal(LN2_HIGH))), mul(k, shop.literal(LN2_LOW))));
  const rest = add(r, mul(mul(r, r), series(shop, EXP_SERIES, r)));
  // 2ᵏ may not be a normal number, but its two halves are.
  const half = shop.keep(pair.shiftRight(shifted, i32.of(1)));
  const powers = [half, pair.subBits(shifted, half)].map((bits) => pair.shiftLeft(bits, FRACTION));
  return mul(mul(add(shop.literal(1), rest), powers[0]), powers[1]);
}

/** log(u + lost), where `lost` is no more than a rounding error of u's. */
function logarithm(shop: Workshop, u: Code, unusual: Code, lost?: Code): Code {
  const one = shop.literal(1);
  const usual = shop.block(() => {
    // u = 2ᵏ (1 + f), with 1 + f from √½ to √2.
    const moved = pair.addBits(u, shop.literal(ONE_BITS - ROOT_HALF_BITS));
    const biased = shop.keep(pair.shiftRight(moved, FRACTION));
    const k = shop.keep(sub(pair.or(biased, shop.literal(2 ** 52)), shop.literal(2 ** 52 + 1023)));
    const shrink = shop.keep(
      pair.subBits(shop.literal(2n * ONE_BITS), pair.shiftLeft(biased, FRACTION)),
    );
    const rough = sub(mul(u, shrink), one);
    const f = shop.keep(lost ? add(rough, mul(lost, shrink)) : rough);
    // log(1 + f) = 2 atanh(s), where s = f / (2 + f), and 2s = f − s f.
    const s = shop.keep(div(f, add(shop.literal(2), f)));
    const square = shop.keep(mul(s, s));
    const excess = mul(s, sub(f, mul(square, series(shop, LOG_SERIES, square))));
    return add(mul(k, shop.literal(LN2_HIGH)), sub(f, sub(excess, mul(k, shop.literal(LN2_LOW)))));
  });
  const isUsual = pair.and(pair.less(shop.literal(1e-300), u), pair.less(u, shop.literal(1e300)));
  return valueIf(V128, pair.allTrue(isUsual), usual, unusual);
}

export function log(shop: Workshop, x: Code): Code {
  return logarithm(shop, x, shop.byLanes(Math.log, [x], 2));
}

/** For x from 0 to 1e300, or NaN. It calls nothing, and so a loop can keep its sums in registers. */
export function log1pOfPositive(shop: Workshop, x: Code): Code {
  const u = shop.keep(add(shop.literal(1), x));
  return logarithm(shop, u, u, sub(x, sub(u, shop.literal(1))));
}

export function log1p(shop: Workshop, x: Code): Code {
  const u = shop.keep(add(shop.literal(1), x));
  return logarithm(shop, u, shop.byLanes(Math.log1p, [x], 2), sub(x, sub(u, shop.literal(1))));
}
