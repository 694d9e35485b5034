// Intervals of the real line, with the arithmetic that carries them through a graph. It is the
// arithmetic of real numbers, in which an exponential is never 0.

export interface End {
  at: number;
  /** Whether the value may be `at` itself. */
  closed: boolean;
}

export interface Range {
  low: End;
  high: End;
}

export function open(low: number, high: number): Range {
  return { low: { at: low, closed: false }, high: { at: high, closed: false } };
}

export function closed(low: number, high = low): Range {
  return { low: { at: low, closed: true }, high: { at: high, closed: true } };
}

export const ANY = open(-Infinity, Infinity);

/** The least range that holds all of these ends. */
export function spanning(ends: End[]): Range {
  if (ends.some(({ at }) => Number.isNaN(at))) return ANY;
  const extreme = (sign: number): End =>
    ends.reduce((a, b) => (sign * b.at > sign * a.at || (b.at === a.at && b.closed) ? b : a));
  return { low: extreme(-1), high: extreme(1) };
}

export function hull(...ranges: Range[]): Range {
  return spanning(ranges.flatMap(({ low, high }) => [low, high]));
}

export function isSingle({ low, high }: Range): boolean {
  return low.at === high.at;
}

export function holds({ low, high }: Range, x: number): boolean {
  const isAbove = low.at < x || (low.at === x && low.closed);
  return isAbove && (x < high.at || (x === high.at && high.closed));
}

/** The image under a function that strictly rises, or strictly falls, from `least` to `most`. */
export function image(
  f: (x: number) => number,
  { low, high }: Range,
  least = -Infinity,
  most = Infinity,
): Range {
  return spanning(
    [low, high].map(({ at, closed }) => ({
      at: f(Math.max(least, Math.min(most, at))),
      closed: closed || at < least || at > most,
    })),
  );
}

export function negated(a: Range): Range {
  return image((x) => -x, a);
}

export function sum(a: Range, b: Range): Range {
  const add = (x: End, y: End): End => ({ at: x.at + y.at, closed: x.closed && y.closed });
  return spanning([add(a.low, b.low), add(a.high, b.high)]);
}

export function product(a: Range, b: Range): Range {
  const mayVanish = holds(a, 0) || holds(b, 0);
  const corner = (x: End, y: End): End =>
    x.at === 0 || y.at === 0
      ? { at: 0, closed: mayVanish }
      : { at: x.at * y.at, closed: x.closed && y.closed };
  return spanning([a.low, a.high].flatMap((x) => [corner(x, b.low), corner(x, b.high)]));
}

export function reciprocal(a: Range): Range {
  if (a.low.at >= 0) return image((x) => 1 / Math.abs(x), a);
  return a.high.at <= 0 ? negated(reciprocal(negated(a))) : ANY;
}

export function magnitude(a: Range): Range {
  const ends = image(Math.abs, a);
  return holds(a, 0) ? hull(ends, closed(0)) : ends;
}

export function greater(a: Range, b: Range): Range {
  return { low: spanning([a.low, b.low]).high, high: spanning([a.high, b.high]).high };
}
