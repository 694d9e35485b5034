// Times rivals in turn within one run, so that a ratio between them means something.

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

function secondsPerCall(action: () => unknown, calls: number): number {
  const began = performance.now();
  for (let k = 0; k < calls; k++) action();
  return (performance.now() - began) / 1000 / calls;
}

/** Each action's median seconds for a call, over 11 alternating rounds of about 0.1 s. */
export function race(...actions: (() => unknown)[]): number[] {
  const calls = actions.map((action) => {
    let count = 1;
    while (secondsPerCall(action, count) * count < 0.1) count *= 2;
    return count;
  });
  const rounds = Array.from({ length: 11 }, () =>
    actions.map((action, k) => secondsPerCall(action, calls[k])),
  );
  return actions.map((_, k) => median(rounds.map((round) => round[k])));
}

export function micros(seconds: number): string {
  return `${(seconds * 1e6).toPrecision(3)} µs`;
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** To three digits. */
export function rounded(value: number): string {
  return value.toLocaleString("en", { maximumSignificantDigits: 3 });
}
