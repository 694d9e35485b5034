// The WebAssembly binary format, as far as it is used here.

/** Bytes, nested freely so that code can be put together without copying. */
export type Code = number | readonly Code[];

export const I32 = 0x7f;
export const F64 = 0x7c;
export const V128 = 0x7b;

export function unsigned(value: number): Code {
  return value < 128 ? value : [(value & 127) | 128, unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -64 && value < 64 ? value & 127 : [(value & 127) | 128, signed(value >> 7)];
}

function flatten(code: Code, out: number[] = []): number[] {
  if (typeof code === "number") out.push(code);
  else for (let k = 0; k < code.length; k++) flatten(code[k], out);
  return out;
}

const list = (items: readonly Code[]): Code => [unsigned(items.length), items];
const text = (name: string): Code => list([...new TextEncoder().encode(name)]);

function sized(content: Code): Code {
  const bytes = flatten(content);
  return [unsigned(bytes.length), bytes];
}

type Instruction = (...operands: Code[]) => Code;

const plain =
  (opcode: Code): Instruction =>
  (...operands) => [operands, opcode];
const simd = (opcode: number): Instruction => plain([0xfd, unsigned(opcode)]);

/** Reads or writes at `base` + `offset`. The operands come after the base. */
const access =
  (opcode: Code, lane: Code = []) =>
  (base: Code, offset: number, ...operands: Code[]): Code => [
    base,
    operands,
    opcode,
    0,
    unsigned(offset),
    lane,
  ];

export const i32 = {
  of: (value: number): Code => [0x41, signed(value)],
  load: access(0x28),
  lessThan: plain(0x48),
  add: plain(0x6a),
  sub: plain(0x6b),
  mul: plain(0x6c),
  divide: plain(0x6e),
  and: plain(0x71),
  shiftRight: plain(0x76),
};

export const f64 = {
  load: access(0x2b),
  store: access(0x39),
  add: plain(0xa0),
};

/** A pair of doubles, or their 128 bits. */
export const pair = {
  load: access([0xfd, 0]),
  loadBoth: access([0xfd, 10]),
  loadFirst: access([0xfd, 93]),
  loadSecond: access([0xfd, 87], 1),
  store: access([0xfd, 11]),
  storeFirst: access([0xfd, 91], 0),
  both: simd(20),
  lane: (value: Code, lane: number): Code => [value, 0xfd, 33, lane],
  withSecond: (value: Code, second: Code): Code => [value, second, 0xfd, 34, 1],
  equal: simd(71),
  notEqual: simd(72),
  less: simd(73),
  lessEqual: simd(75),
  and: simd(78),
  andNot: simd(79),
  or: simd(80),
  /** (ifSet, ifClear, mask) */
  select: simd(82),
  ceil: simd(116),
  floor: simd(117),
  trunc: simd(122),
  round: simd(148),
  allTrue: simd(195),
  shiftLeft: simd(203),
  shiftRight: simd(205),
  addBits: simd(206),
  subBits: simd(209),
  abs: simd(236),
  neg: simd(237),
  sqrt: simd(239),
  add: simd(240),
  sub: simd(241),
  mul: simd(242),
  div: simd(243),
  min: simd(244),
  max: simd(245),
};

export const ZERO: Code = i32.of(0);
export const ZEROS: Code = [0xfd, 12, new Array<number>(16).fill(0)];

export const call = (index: number, ...operands: Code[]): Code => [operands, 0x10, unsigned(index)];

export const pairIf = (test: Code, yes: Code, no: Code): Code => [
  test,
  0x04,
  V128,
  yes,
  0x05,
  no,
  0x0b,
];

export const when = (test: Code, body: Code): Code => [test, 0x04, 0x40, body, 0x0b];

/** Runs the body once, and again while the test holds. */
export const repeat = (body: Code, test: Code): Code => [0x03, 0x40, body, test, 0x0d, 0, 0x0b];

export class Local {
  readonly get: Code;
  private readonly index: Code;

  constructor(index: number) {
    this.index = unsigned(index);
    this.get = [0x20, this.index];
  }

  set(value: Code): Code {
    return [value, 0x21, this.index];
  }

  /** For a whole number. */
  advance(by: Code): Code {
    return this.set(i32.add(this.get, by));
  }
}

export interface Signature {
  takes: number[];
  gives: number[];
}

/** A function that takes whole numbers and gives nothing. */
export class Routine {
  readonly signature: Signature;
  readonly parameters: Local[];
  body: Code = [];
  private readonly types: number[] = [];

  constructor(arity = 0) {
    this.signature = { takes: new Array<number>(arity).fill(I32), gives: [] };
    this.parameters = this.signature.takes.map((_, k) => new Local(k));
  }

  local(type = V128): Local {
    return new Local(this.parameters.length + this.types.push(type) - 1);
  }

  /** Runs the body with a counter at 0, `step`, and so on below `end`, which must be above 0. */
  count(end: Code, step: number, body: (counter: Code) => Code): Code {
    const counter = this.local(I32);
    const again = i32.lessThan(counter.get, end);
    return [counter.set(ZERO), repeat([body(counter.get), counter.advance(i32.of(step))], again)];
  }

  encode(): Code {
    return sized([list(this.types.map((type) => [1, type])), this.body, 0x0b]);
  }
}

/**
 * A module that imports its memory, as "", and its first functions by their numbers. It exports its
 * last few routines likewise, counting from 0.
 */
export function assemble(
  imports: Signature[],
  routines: Routine[],
  exported: number,
): WebAssembly.Module {
  const signatures = [...imports, ...routines.map((routine) => routine.signature)];
  const section = (id: number, items: Code[]): Code => [id, sized(list(items))];
  const first = signatures.length - exported;
  const bytes = flatten([
    [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    section(
      1,
      signatures.map(({ takes, gives }) => [0x60, list(takes), list(gives)]),
    ),
    section(2, [
      [text("host"), text(""), 2, 0, 0],
      ...imports.map((_, k) => [text("host"), text(`${k}`), 0, unsigned(k)]),
    ]),
    section(
      3,
      routines.map((_, k) => unsigned(imports.length + k)),
    ),
    section(
      7,
      signatures.slice(first).map((_, k) => [text(`${k}`), 0, unsigned(first + k)]),
    ),
    section(
      10,
      routines.map((routine) => routine.encode()),
    ),
  ]);
  return new WebAssembly.Module(new Uint8Array(bytes));
}

export type HostFunction = (...args: number[]) => unknown;

export function instantiate(
  module: WebAssembly.Module,
  memory: WebAssembly.Memory,
  imports: HostFunction[] = [],
): HostFunction[] {
  const host = { "": memory, ...Object.fromEntries(imports.entries()) };
  return Object.values(new WebAssembly.Instance(module, { host }).exports) as HostFunction[];
}
