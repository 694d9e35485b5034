// The gamma function's relatives, for positive arguments, from Stirling's series.

/** From here up, seven terms of the series give double precision. */
const LARGE = 10;
const HALF_LOG_TAU = Math.log(2 * Math.PI) / 2;

/** log Γ(x) − ((x − ½) log x − x + ½ log 2π), for large x. */
function remainder(x: number): number {
  const r = 1 / (x * x);
  const tail = 1 / 1188 - r * (691 / 360360 - r / 156);
  return (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r * tail)))) / x;
}

export function logGamma(x: number): number {
  if (!(x > 0)) return x === 0 ? Infinity : Number.NaN;
  if (x === 1 || x === 2) return 0;
  let product = 1;
  let y = x;
  while (y < LARGE) product *= y++;
  return (y - 0.5) * (Math.log(y) - 1) - 0.5 + HALF_LOG_TAU + remainder(y) - Math.log(product);
}

/** The derivative of `remainder`. */
function remainderSlope(x: number): number {
  const r = 1 / (x * x);
  const tail = 1 / 132 - r * (691 / 32760 - r / 12);
  return -r * (1 / 12 - r * (1 / 120 - r * (1 / 252 - r * (1 / 240 - r * tail))));
}

export function digamma(x: number): number {
  if (!(x > 0)) return Number.NaN;
  let shift = 0;
  let y = x;
  while (y < LARGE) shift += 1 / y++;
  return Math.log(y) - 0.5 / y + remainderSlope(y) - shift;
}

/** ψ(a + b) − ψ(a), with all its digits however much smaller b is than a. */
export function digammaRise(a: number, b: number): number {
  if (!(a > 0 && b >= 0)) return Number.NaN;
  let shift = 0;
  let y = a;
  for (; y < LARGE; y++) shift += b / (y + b) / y;
  const series = remainderSlope(y + b) - remainderSlope(y);
  return Math.log1p(b / y) + (0.5 * b) / (y + b) / y + series + shift;
}

/** What Stirling's formula leaves out of log Γ(x). It falls as 1 / (12 x). */
export function stirlingError(x: number): number {
  if (x >= LARGE) return remainder(x);
  return logGamma(x) - (x - 0.5) * Math.log(x) + x - HALF_LOG_TAU;
}

/** Its derivative. */
export function stirlingSlope(x: number): number {
  return x >= LARGE ? remainderSlope(x) : digamma(x) - Math.log(x) + 0.5 / x;
}

/** log B(a, b). The large terms of log Γ are cancelled on paper, not in floating point. */
export function logBeta(a: number, b: number): number {
  const small = Math.min(a, b);
  const large = Math.max(a, b);
  const sum = a + b;
  if (!(large >= LARGE)) return logGamma(a) + logGamma(b) - logGamma(sum);
  const shared = remainder(large) - remainder(sum) - (large - 0.5) * Math.log1p(small / large);
  if (small < LARGE) return shared + logGamma(small) + small * (1 - Math.log(sum));
  return (
    shared +
    remainder(small) +
    HALF_LOG_TAU -
    small * Math.log1p(large / small) -
    Math.log(small) / 2
  );
}
