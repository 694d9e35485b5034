// Zig-Zag's and BPS's events on a Gaussian, as code for a kernel.

import {
  type Code,
  dotProduct,
  entry,
  F64,
  f64,
  I32,
  i32,
  inPairs,
  type Lanes,
  type Local,
  nudge,
  pair,
  type Routine,
  setEntry,
  ZEROS,
} from "@carom/wasm";
import type { Motion, Parts } from "./motion.ts";

const { add, sub, mul, less, select } = pair;

function both({ kernel }: Parts, value: number): Code {
  return pair.load(i32.of(0), kernel.shared.vector(2).fill(value).byteOffset);
}

/** As `affineArrival`, for a pair of rates and with no branch. */
function arrival(parts: Parts, routine: Routine, a: Local, b: Local, twiceMass: Code): Code {
  const [mass, square, root, rises] = [0, 1, 2, 3].map(() => routine.local());
  const level = pair.and(a.get, rises.get);
  const time = pair.div(
    select(mass.get, sub(root.get, a.get), rises.get),
    select(add(a.get, root.get), b.get, rises.get),
  );
  return [
    mass.set(twiceMass),
    rises.set(less(ZEROS, a.get)),
    square.set(add(mul(level, level), mul(b.get, mass.get))),
    root.set(pair.sqrt(pair.abs(square.get))),
    select(time, both(parts, Infinity), less(ZEROS, square.get)),
  ];
}

/** drift = Hessian × velocity */
function redoDrift({ velocity, drift, hessian }: Parts, routine: Routine): Code {
  const d = velocity.length;
  if (hessian.length === d) {
    return inPairs(routine, d, ({ read, write }) =>
      write(drift, mul(read(hessian), read(velocity))),
    );
  }
  const [factor, row] = [routine.local(), routine.local(I32)];
  return [
    inPairs(routine, d, ({ write }) => write(drift, ZEROS)),
    routine.count(i32.of(8 * d), 8, (at) => [
      factor.set(pair.both(entry(velocity, at))),
      row.set(i32.mul(at, i32.of(d))),
      inPairs(routine, d, ({ read, write }) =>
        write(drift, add(read(drift), mul(factor.get, read(hessian, row.get)))),
      ),
    ]),
  ];
}

export function flips(parts: Parts): Motion {
  const { kernel, random, velocity, gradient, drift, hessian, channel } = parts;
  const d = velocity.length;
  const { numbers, masses } = kernel.vectors(d, "numbers", "masses");
  numbers.set([...numbers.keys()]);
  const rate = ({ read }: Lanes, of: Float64Array): Code => pair.neg(mul(read(velocity), read(of)));
  return {
    propose(routine, wait) {
      const [a, b, time, first, winner] = [0, 1, 2, 3, 4].map(() => routine.local());
      const swapped = ({ get }: Local): Code => pair.both(pair.lane(get, 1));
      const race = (number: Code): Code => [
        winner.set(select(number, winner.get, less(time.get, first.get))),
        first.set(pair.lesser(first.get, time.get)),
      ];
      return [
        routine.count(i32.of(8 * d), 8, (at) => setEntry(masses, at, random.exponential())),
        first.set(both(parts, Infinity)),
        inPairs(routine, d, (lanes) => [
          a.set(rate(lanes, gradient)),
          b.set(rate(lanes, drift)),
          time.set(arrival(parts, routine, a, b, add(lanes.read(masses), lanes.read(masses)))),
          race(lanes.read(numbers)),
        ]),
        time.set(swapped(first)),
        race(swapped(winner)),
        wait.set(pair.lane(first.get, 0)),
        channel.set(pair.lane(winner.get, 0)),
      ];
    },
    jump(routine) {
      const [at, chosen, step] = [routine.local(I32), routine.local(), routine.local()];
      const row = i32.mul(at.get, i32.of(d));
      const sign = both(parts, -0);
      return [
        chosen.set(pair.both(channel.get)),
        at.set(i32.mul(i32.fromReal(channel.get), i32.of(8))),
        step.set(pair.both(f64.mul(f64.of(-2), entry(velocity, at.get)))),
        // A pair that is read soon after one half of it was written would wait for that.
        inPairs(routine, d, ({ read, write }) => [
          write(
            velocity,
            pair.xor(read(velocity), pair.and(sign, pair.equal(read(numbers), chosen.get))),
          ),
          write(drift, add(read(drift), mul(step.get, read(hessian, row)))),
        ]),
      ];
    },
    drawVelocity: (routine) => [random.fillSigns(routine, velocity), redoDrift(parts, routine)],
  };
}

export function bounces(parts: Parts): Motion {
  const { random, velocity, gradient, drift, channel } = parts;
  return {
    propose(routine, wait) {
      const [a, b, mass] = [routine.local(), routine.local(), routine.local(F64)];
      const rate = (of: Float64Array): Code =>
        pair.both(f64.neg(dotProduct(routine, velocity, of)));
      return [
        mass.set(f64.mul(f64.of(2), random.exponential())),
        a.set(rate(gradient)),
        b.set(rate(drift)),
        wait.set(pair.lane(arrival(parts, routine, a, b, pair.both(mass.get)), 0)),
        channel.set(f64.of(0)),
      ];
    },
    jump(routine) {
      const scale = routine.local();
      const along = f64.mul(f64.of(-2), dotProduct(routine, velocity, gradient));
      return [
        scale.set(pair.both(f64.div(along, dotProduct(routine, gradient, gradient)))),
        inPairs(routine, velocity.length, (lanes) => nudge(lanes, velocity, scale.get, gradient)),
        redoDrift(parts, routine),
      ];
    },
    drawVelocity: (routine) => [random.fillNormal(routine, velocity), redoDrift(parts, routine)],
  };
}
