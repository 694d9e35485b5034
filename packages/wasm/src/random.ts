// A chain's random stream inside a kernel. It gives the very numbers that `Random` would.

import { EXPONENTIAL, NORMAL, type Ziggurat } from "@carom/core";
import {
  type Code,
  choose,
  F64,
  f64,
  forever,
  give,
  I32,
  i32,
  type Local,
  valueIf,
  when,
  ZERO,
} from "./instructions.ts";
import type { Call, Kernel } from "./kernel.ts";
import type { Routine } from "./module.ts";
import { aroundCall, entry, setEntry } from "./vector.ts";

const { add, sub, mul, div, less, of: real } = f64;

export class KernelRandom {
  /** The state, for `Random.store` and `Random.load`. */
  readonly words: Int32Array;
  readonly uniform: Call;
  /** These two are written out where they are used, but for their rare cases. */
  readonly exponential: (routine: Routine) => Code;
  private readonly normal: (routine: Routine) => Code;
  private readonly kernel: Kernel;
  private readonly exp: Call;

  constructor(kernel: Kernel) {
    const { buffer, byteOffset } = kernel.shared.vector(2);
    this.words = new Int32Array(buffer, byteOffset, 4);
    this.kernel = kernel;
    this.exp = kernel.import(Math.exp, { takes: [F64], gives: [F64] });
    this.uniform = kernel.routine({ takes: [], gives: [F64] }, (routine) => {
      const half = (): Code => f64.fromWhole(i32.shiftRight(this.bits(routine), i32.of(6)));
      return mul(add(add(mul(half(), real(2 ** 26)), half()), real(0.5)), real(2 ** -52));
    });
    this.exponential = this.ziggurat(
      EXPONENTIAL,
      (bits) => i32.shiftRight(bits, i32.of(8)),
      f64.neg,
      (_, __, edge, again) => give(add(edge, again)),
    );
    this.normal = this.ziggurat(
      NORMAL,
      (bits) => i32.shiftRightSigned(bits, i32.of(7)),
      (x) => mul(mul(x, x), real(-0.5)),
      (routine, x, edge) => {
        const beyond = routine.local(F64);
        const isUnder = less(mul(beyond.get, beyond.get), mul(real(2), this.exponential(routine)));
        return forever(
          beyond.set(div(this.exponential(routine), edge)),
          when(isUnder, give(f64.withSignOf(add(edge, beyond.get), x))),
        );
      },
    );
  }

  fillNormal(routine: Routine, out: Float64Array): Code {
    return routine.count(i32.of(out.byteLength), 8, (at) =>
      setEntry(out, at, this.normal(routine)),
    );
  }

  /** -1 or 1 in each entry. */
  fillSigns(routine: Routine, out: Float64Array): Code {
    const sign = choose(less(aroundCall(routine, this.uniform()), real(0.5)), real(-1), real(1));
    return routine.count(i32.of(out.byteLength), 8, (at) => setEntry(out, at, sign));
  }

  private bits(routine: Routine): Code {
    const { xor } = i32;
    const word = (k: number): Code => i32.load(ZERO, this.words.byteOffset + 4 * k);
    const store = (k: number, value: Code): Code =>
      i32.store(ZERO, this.words.byteOffset + 4 * k, value);
    const [a, b, c, d]: Local[] = [0, 1, 2, 3].map(() => routine.local(I32));
    return [
      [a.set(word(0)), b.set(word(1)), c.set(xor(word(2), a.get)), d.set(xor(word(3), b.get))],
      store(0, xor(a.get, d.get)),
      store(1, xor(b.get, c.get)),
      store(2, xor(c.get, i32.shiftLeft(b.get, i32.of(9)))),
      store(3, i32.rotateLeft(d.get, i32.of(11))),
      i32.mul(i32.rotateLeft(i32.mul(b.get, i32.of(5)), i32.of(7)), i32.of(9)),
    ];
  }

  /** `across` takes the bits that are not the layer's. `tail` gives a draw from beyond the edge. */
  private ziggurat(
    layers: Ziggurat,
    across: (bits: Code) => Code,
    logCurve: (x: Code) => Code,
    tail: (routine: Routine, x: Code, edge: Code, again: Code) => Code,
  ): (routine: Routine) => Code {
    const { widths, heights } = this.kernel.vectors(layers.widths.length, "widths", "heights");
    widths.set(layers.widths);
    heights.set(layers.heights);
    const draw = (routine: Routine, atEdge: Call): Code => {
      const [bits, layer, x] = [routine.local(I32), routine.local(I32), routine.local(F64)];
      const share = mul(add(f64.fromWhole(across(bits.get)), real(0.5)), real(2 ** -24));
      const isInside = less(f64.abs(x.get), entry(widths.subarray(1), layer.get));
      return [
        bits.set(this.bits(routine)),
        layer.set(i32.shiftLeft(i32.and(bits.get, i32.of(widths.length - 2)), i32.of(3))),
        x.set(mul(share, entry(widths, layer.get))),
        valueIf(F64, isInside, x.get, aroundCall(routine, atEdge(layer.get, x.get))),
      ];
    };
    const atEdge = this.kernel.routine(
      { takes: [I32, F64], gives: [F64] },
      (routine, [layer, x], itself) => {
        const [low, high] = [entry(heights, layer.get), entry(heights.subarray(1), layer.get)];
        const height = add(low, mul(this.uniform(), sub(high, low)));
        const again = draw(routine, itself);
        return [
          when(i32.isZero(layer.get), tail(routine, x.get, real(layers.widths[1]), again)),
          when(less(height, this.exp(logCurve(x.get))), give(x.get)),
          again,
        ];
      },
    );
    return (routine) => draw(routine, atEdge);
  }
}
