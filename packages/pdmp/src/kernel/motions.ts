// Zig-Zag's and BPS's events on a Gaussian, as code for a kernel.

import {
  type Code,
  copyInto,
  dotProduct,
  entry,
  f64,
  I32,
  i32,
  inPairs,
  isShort,
  type Lanes,
  nudge,
  pair,
  spread,
  V128,
  valueIf,
  ZERO,
  ZEROS,
} from "@carom/wasm";
import type { Motion, Parts } from "./motion.ts";

const { add, sub, mul, less, select } = pair;

function both({ kernel }: Parts, value: number): Code {
  return pair.load(ZERO, kernel.shared.vector(2).fill(value).byteOffset);
}

/**
 * As `affineArrival`, for a pair of rates −(p + q t), but NaN may stand for never. The usual form's
 * division need not wait for its root. The other is for a rate so level that the first would cancel.
 */
function arrival(parts: Parts, intercept: Code, slope: Code, mass: Code): Code {
  const [p, q, twice, level, fall, root] = Array.from({ length: 6 }, () => parts.routine.local());
  const square = mul(level.get, level.get);
  const usual = mul(add(root.get, p.get), pair.div(both(parts, -1), q.get));
  const delay = pair.div(
    pair.greater(ZEROS, p.get),
    pair.greater(pair.abs(q.get), both(parts, 1e-300)),
  );
  const careful = add(delay, pair.div(twice.get, pair.abs(sub(root.get, level.get))));
  const isSteep = less(mul(square, both(parts, 1e-6)), pair.abs(fall.get));
  return [
    [twice.set(mass), twice.set(add(twice.get, twice.get)), p.set(intercept), q.set(slope)],
    level.set(pair.lesser(ZEROS, p.get)),
    fall.set(mul(q.get, twice.get)),
    root.set(pair.sqrt(sub(square, fall.get))),
    valueIf(V128, pair.allTrue(isSteep), usual, careful),
  ];
}

/** drift = Hessian × velocity */
function redoDrift({ routine, velocity, drift, hessian }: Parts): Code {
  const d = velocity.length;
  const setDrift = (value: (lanes: Lanes) => Code): Code =>
    inPairs(routine, d, (lanes) => lanes.write(drift, value(lanes)));
  if (hessian.length === d) return setDrift(({ read }) => mul(read(hessian), read(velocity)));
  if (isShort(d)) {
    const term = ({ read }: Lanes, j: number): Code =>
      mul(spread(routine, velocity, j), read(hessian.subarray(j * d)));
    return setDrift((lanes) =>
      [...velocity.keys()].map((j) => term(lanes, j)).reduce((a, b) => add(a, b)),
    );
  }
  const [factor, row] = [routine.local(), routine.local(I32)];
  return [
    setDrift(() => ZEROS),
    routine.count(i32.of(8 * d), 8, (at) => [
      factor.set(pair.both(entry(velocity, at))),
      row.set(i32.mul(at, i32.of(d))),
      setDrift(({ read }) => add(read(drift), mul(factor.get, read(hessian, row.get)))),
    ]),
  ];
}

function redraw(parts: Parts, fill: "fillSigns" | "fillNormal"): Code {
  const { kernel, random, routine, velocity } = parts;
  const drawn = kernel.shared.vector(velocity.length);
  return [random[fill](routine, drawn), copyInto(routine, velocity, drawn), redoDrift(parts)];
}

/** Each coordinate draws a time of its own, in order, and the first wins. */
export function flips(parts: Parts): Motion {
  const { kernel, random, routine, velocity, gradient, drift, hessian, wait, channel } = parts;
  const d = velocity.length;
  const numbers = kernel.shared.vector(d);
  numbers.set([...numbers.keys()]);
  const [time, step, row] = [routine.local(), routine.local(), routine.local(I32)];
  const race = (number: Code, isAlone = false): Code => [
    channel.set(isAlone ? number : select(number, channel.get, less(time.get, wait.get))),
    wait.set(pair.lesser(wait.get, time.get)),
  ];
  const enter = ({ read, isPair }: Lanes): Code => {
    const rate = (of: Float64Array): Code => mul(read(velocity), read(of));
    const first = pair.both(random.exponential(routine));
    const masses = isPair ? pair.withSecond(first, random.exponential(routine)) : first;
    return [
      time.set(arrival(parts, rate(gradient), rate(drift), masses)),
      race(read(numbers), d <= 2),
    ];
  };
  const sign = both(parts, -0);
  const flip = inPairs(routine, d, ({ read, write }) =>
    write(
      velocity,
      pair.xor(read(velocity), pair.and(sign, pair.equal(read(numbers), channel.get))),
    ),
  );
  const addRow = (): Code => [
    row.set(i32.mul(i32.fromReal(pair.lane(channel.get, 0)), i32.of(8))),
    step.set(pair.both(f64.mul(f64.of(2), entry(velocity, row.get)))),
    row.set(i32.mul(row.get, i32.of(d))),
    inPairs(routine, d, ({ read, write }) =>
      write(drift, add(read(drift), mul(step.get, read(hessian, row.get)))),
    ),
  ];
  return {
    propose: [
      wait.set(both(parts, Infinity)),
      inPairs(routine, d, enter),
      time.set(pair.swap(wait.get)),
      race(pair.swap(channel.get)),
    ],
    // After a tie the lanes differ, and only one row would be added.
    jump: isShort(d)
      ? [flip, redoDrift(parts)]
      : [channel.set(pair.spread(channel.get, 0)), flip, addRow()],
    drawVelocity: redraw(parts, "fillSigns"),
  };
}

export function bounces(parts: Parts): Motion {
  const { random, routine, velocity, gradient, drift, wait, channel } = parts;
  const rate = (of: Float64Array): Code => pair.both(dotProduct(routine, velocity, of));
  const time = arrival(parts, rate(gradient), rate(drift), pair.both(random.exponential(routine)));
  const along = f64.mul(f64.of(-2), dotProduct(routine, velocity, gradient));
  const scale = routine.local();
  return {
    propose: [wait.set(pair.lesser(both(parts, Infinity), time)), channel.set(ZEROS)],
    jump: [
      scale.set(pair.both(f64.div(along, dotProduct(routine, gradient, gradient)))),
      inPairs(routine, velocity.length, (lanes) => nudge(lanes, velocity, scale.get, gradient)),
      redoDrift(parts),
    ],
    drawVelocity: redraw(parts, "fillNormal"),
  };
}
