// One row's log likelihood, as a function of its linear predictor u and of the logarithms of up to two
// parameters that all rows share: its first two derivatives, and a bound on the third.

import { special } from "@carom/autodiff";
import type { RegressionFamily } from "@carom/targets";

const { digammaRise, logBeta, logGamma } = special;

/** Where `expand` puts each derivative. The three variables are u, and then the shared ones. */
export const FIRST = [0, 1, 2];
export const SECOND = [
  [3, 4, 5],
  [4, 6, 7],
  [5, 7, 8],
];
export const DERIVATIVES = 9;

export interface Likelihood {
  /** How many parameters the rows share. */
  readonly shared: number;
  /** Sets their logarithms. */
  set(logs: Float64Array): void;
  /** Gives the log likelihood, and writes its derivatives. */
  expand(y: number, trials: number, u: number, out: Float64Array): number;
  /** Sets how far each of the logarithms may move, for `cubic`. */
  widen(radii: Float64Array): void;
  /**
   * Σ Tᵢⱼₖ rᵢ rⱼ rₖ, where r is `radius` and then the shared radii, and T bounds the absolute value of
   * each third derivative over the box of those half-widths.
   */
  cubic(y: number, trials: number, u: number, radius: number): number;
}

/** The third derivative of softplus is p q (q − p), where p = sigmoid(u) = 1 − q. This is its peak, 1 / (6√3). */
const PEAK = 0.096226;

/** A bound on that derivative within a radius of u. It is also at most p q, which is below exp(−|u|). */
function softplusThird(u: number, radius: number): number {
  const nearest = Math.abs(u) - radius;
  return nearest > 2.35 ? Math.exp(-nearest) : PEAK;
}

const LOG_FACTORIALS = Float64Array.from({ length: 256 }, (_, k) => logGamma(k + 1));
const logFactorial = (k: number): number => (k === (k & 255) ? LOG_FACTORIALS[k] : logGamma(k + 1));

/** ψ′(a) − ψ′(a + b), by the recurrence and then the asymptotic series. */
export function trigammaFall(a: number, b: number): number {
  let shift = 0;
  let x = a;
  for (; x < 15; x++) shift += (b * (2 * x + b)) / (x * (x + b)) ** 2;
  const y = x + b;
  const tail = (z: number): number => {
    const r = 1 / (z * z);
    return (r / z) * (1 / 6 - r * (1 / 30 - r * (1 / 42 - r * (1 / 30 - (r * 5) / 66))));
  };
  return shift + (b / (x * y)) * (1 + (x + y) / (2 * x * y)) + tail(x) - tail(y);
}

class Binomial implements Likelihood {
  readonly shared = 0;
  set(): void {}
  widen(): void {}

  expand(y: number, trials: number, u: number, out: Float64Array): number {
    const small = Math.exp(-Math.abs(u));
    const large = 1 / (1 + small);
    // The rarer outcome's probability keeps its digits, where one less the other's would not.
    const rare = trials * small * large;
    out[0] = u > 0 ? y - trials + rare : y - rare;
    out[3] = -rare * large;
    const ways = trials > 1 ? logFactorial(trials) - logFactorial(y) - logFactorial(trials - y) : 0;
    return ways + (u > 0 ? y - trials : y) * u + trials * Math.log(large);
  }

  cubic(_: number, trials: number, u: number, radius: number): number {
    return trials * softplusThird(u, radius) * radius * radius * radius;
  }
}

class Poisson implements Likelihood {
  readonly shared = 0;
  set(): void {}
  widen(): void {}

  expand(y: number, _: number, u: number, out: Float64Array): number {
    const mean = Math.exp(u);
    out[0] = y - mean;
    out[3] = -mean;
    return y * u - mean - logFactorial(y);
  }

  cubic(_: number, __: number, u: number, radius: number): number {
    return Math.exp(u + radius) * radius * radius * radius;
  }
}

/** Counts below this have their terms of the negative binomial kept, for as long as its dispersion stands. */
const REMEMBERED = 256;

/**
 * With φ = eᵗ, S = softplus(u − t) and p its slope, the log likelihood is y (u − t) − (y + φ) S + C(t),
 * where C = Σ log(φ + j) over j < y, less log y!.
 */
class NegativeBinomial implements Likelihood {
  readonly shared = 1;
  private t = 0;
  private phi = 1;
  private radius = 0;
  private least = 1;
  private most = 1;
  /** For each count: the t that the rest are for, and C with its two derivatives. */
  private readonly kept = new Float64Array(4 * (REMEMBERED + 1)).fill(Number.NaN);

  set(logs: Float64Array): void {
    this.t = logs[0];
    this.phi = Math.exp(logs[0]);
  }

  widen(radii: Float64Array): void {
    this.radius = radii[0];
    this.least = Math.exp(this.t - radii[0]);
    this.most = Math.exp(this.t + radii[0]);
  }

  expand(y: number, _: number, u: number, out: Float64Array): number {
    const { t, phi, kept } = this;
    const at = 4 * Math.min(y, REMEMBERED);
    if (y >= REMEMBERED || kept[at] !== t) {
      kept[at] = t;
      kept[at + 1] = y === 0 ? 0 : -Math.log(y) - logBeta(y, phi);
      kept[at + 2] = phi * digammaRise(phi, y);
      kept[at + 3] = kept[at + 2] - phi * phi * trigammaFall(phi, y);
    }
    const w = u - t;
    const small = Math.exp(-Math.abs(w));
    const p = (w > 0 ? 1 : small) / (1 + small);
    const q = (w > 0 ? small : 1) / (1 + small);
    const soft = Math.max(w, 0) + Math.log1p(small);
    out[0] = y * q - phi * p;
    out[1] = kept[at + 2] - y * q - phi * (soft - p);
    out[3] = -(y + phi) * p * q;
    out[4] = p * (y * q - phi * p);
    out[6] = kept[at + 3] - y * p * q - phi * (soft - p - p * p);
    return y * w - (y + phi) * soft + kept[at + 1];
  }

  /**
   * The third derivatives of φ S, over φ, from three in u to three in t, are p q (q − p), 2 p² q,
   * p² (p − q) and S − p − 2 p³, where 0 ≤ S − p ≤ p S. Each term of C is a softplus too.
   */
  cubic(y: number, _: number, u: number, ru: number): number {
    const { t, radius: rt, least, most } = this;
    const both = ru + rt;
    const third = softplusThird(u - t, both);
    const odds = Math.exp(u - t + both);
    const p = 1 / (1 + 1 / odds);
    const soft = odds < 0.5 ? odds : Math.log1p(odds);
    const ofCount = Math.min(PEAK * y, (y * (y - 1)) / (2 * least));
    const ofSum = y > 10 * most ? Math.min(ofCount, most * Math.log1p(y / most)) : ofCount;
    // φ p is below the mean, however large φ is.
    const mass = Math.min(most * p, odds * least);
    const inU = Math.min(most * third, mass) * ru * ru * ru;
    const mixed = 3 * ru * rt * (Math.min(2 * p, 0.5) * ru + p * rt);
    const own = inU + mass * (mixed + Math.max(soft, 2 * p * p) * rt * rt * rt);
    return y * third * both * both * both + own + ofSum * rt * rt * rt;
  }
}

/**
 * With ν = eʷ, σ = eˢ, ρ = (y − u) / (σ √ν), L = log(1 + ρ²) and p = ρ² / (1 + ρ²) = 1 − q, the log
 * likelihood is C(w) − s − (L + ν L) / 2, where C = −log B(ν/2, 1/2) − w/2.
 */
class StudentT implements Likelihood {
  readonly shared = 2;
  private w = Number.NaN;
  private s = 0;
  private nu = 1;
  /** 1 / (σ √ν), and C with its two derivatives. */
  private unit = 1;
  private readonly own = new Float64Array(3);
  private rw = 0;
  private rs = 0;
  private mostUnit = 1;
  private mostNu = 1;
  private leastNu = 1;

  set(logs: Float64Array): void {
    const [w, s] = [logs[0], logs[1]];
    this.s = s;
    this.unit = Math.exp(-s - w / 2);
    if (w === this.w) return;
    const half = Math.exp(w) / 2;
    const rise = half * digammaRise(half, 0.5);
    this.w = w;
    this.nu = 2 * half;
    this.own[0] = -logBeta(half, 0.5) - w / 2;
    this.own[1] = rise - 0.5;
    this.own[2] = rise - half * half * trigammaFall(half, 0.5);
  }

  widen(radii: Float64Array): void {
    this.rw = radii[0];
    this.rs = radii[1];
    this.mostUnit = this.unit * Math.exp(this.rs + this.rw / 2);
    this.mostNu = Math.exp(this.w + this.rw);
    this.leastNu = Math.exp(this.w - this.rw);
  }

  expand(y: number, _: number, u: number, out: Float64Array): number {
    const { nu, unit, own } = this;
    const rho = (y - u) * unit;
    const q = 1 / (1 + rho * rho);
    const p = rho * rho * q;
    const log = Math.log1p(rho * rho);
    const pull = unit * rho * q;
    out[0] = (nu + 1) * pull;
    out[1] = own[1] + (p - nu * (log - p)) / 2;
    out[2] = (nu + 1) * p - 1;
    out[3] = (nu + 1) * unit * unit * q * (p - q);
    out[4] = pull * (nu * p - q);
    out[5] = -2 * (nu + 1) * pull * q;
    out[6] = own[2] - (p * q + nu * (log - p - p * p)) / 2;
    out[7] = p * (nu * p - q);
    out[8] = -2 * (nu + 1) * p * q;
    return own[0] - this.s - ((nu + 1) * log) / 2;
  }

  /**
   * L depends on w only through s + w/2. In ν L the leading terms cancel in each derivative in w, which
   * is why those are bounded apart. The third derivative of C is at most 1 / (2ν), from
   * log Γ(x + ½) − log Γ(x) − ½ log x = −∫ tanh(τ/4) exp(−x τ) / (2τ) dτ.
   */
  cubic(y: number, _: number, u: number, radius: number): number {
    const { rw, rs, mostUnit } = this;
    const a = radius * mostUnit;
    const rho = Math.abs(y - u) * mostUnit + a;
    const p = 1 / (1 + 1 / (rho * rho));
    const log = rho < 0.7 ? rho * rho : Math.log1p(rho * rho);
    // The peaks of |ρ| q², and of |ρ| q.
    const m = Math.min(rho, 0.325);
    const half = Math.min(rho, 0.5);
    const inU = Math.min(2.92, 12 * rho) * a * a * a;
    const inS = 8 * Math.min(p, PEAK);
    const r = rs + rw / 2;
    const ofLog = inU + r * (12 * a * a + r * (24 * m * a + r * inS));
    // ν cancels in ν ρ² and ν a², so those are taken where it is least. ν p is below the first.
    const { mostNu, leastNu } = this;
    const mass = Math.min(mostNu * p, leastNu * rho * rho);
    const withoutW = Math.min(
      mostNu * (inU + rs * (12 * a * a + rs * (24 * m * a + rs * inS))),
      leastNu * (12 * rho * a * a * a + rs * (12 * a * a + rs * rho * (24 * a + 8 * rs * rho))),
    );
    const once = 6 * a * a + 16 * m * a * rs + 8 * Math.min(p, 0.25) * rs * rs;
    const twice = 2 * (half * a + p * rs);
    const withW = mass * rw * (3 * once + rw * (3 * twice + rw * Math.max(log, 2 * p * p)));
    return (ofLog + withoutW + withW + (rw * rw * rw) / leastNu) / 2;
  }
}

export const LIKELIHOODS: Record<RegressionFamily, new () => Likelihood> = {
  binomial: Binomial,
  poisson: Poisson,
  negativeBinomial: NegativeBinomial,
  studentT: StudentT,
};
