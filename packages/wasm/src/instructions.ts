// WebAssembly's instructions, as far as they are used here.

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
  store: access(0x36),
  isZero: plain(0x45),
  lessThan: plain(0x48),
  add: plain(0x6a),
  sub: plain(0x6b),
  mul: plain(0x6c),
  and: plain(0x71),
  xor: plain(0x73),
  shiftLeft: plain(0x74),
  shiftRightSigned: plain(0x75),
  shiftRight: plain(0x76),
  rotateLeft: plain(0x77),
  fromReal: plain([0xfc, 2]),
};

export const f64 = {
  of: (value: number): Code => [0x44, Array.from(new Uint8Array(Float64Array.of(value).buffer))],
  load: access(0x2b),
  store: access(0x39),
  equal: plain(0x61),
  less: plain(0x63),
  lessEqual: plain(0x65),
  abs: plain(0x99),
  neg: plain(0x9a),
  ceil: plain(0x9b),
  sqrt: plain(0x9f),
  add: plain(0xa0),
  sub: plain(0xa1),
  mul: plain(0xa2),
  div: plain(0xa3),
  min: plain(0xa4),
  max: plain(0xa5),
  withSignOf: plain(0xa6),
  /** By way of a pair. V8's scalar form waits for whatever last used its scratch register. */
  fromWhole: (value: Code): Code => pair.lane(simd(254)(simd(17)(value)), 0),
};

const shuffle = (value: Code, ...lanes: number[]): Code => [
  [value, value, 0xfd, 13],
  lanes.map((lane) => Array.from({ length: 8 }, (_, k) => 8 * lane + k)),
];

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
  /** One lane in both, and the two lanes swapped. */
  spread: (value: Code, lane: number): Code => shuffle(value, lane, lane),
  swap: (value: Code): Code => shuffle(value, 1, 0),
  withSecond: (value: Code, second: Code): Code => [value, second, 0xfd, 34, 1],
  equal: simd(71),
  notEqual: simd(72),
  less: simd(73),
  lessEqual: simd(75),
  and: simd(78),
  andNot: simd(79),
  or: simd(80),
  xor: simd(81),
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
  /** The first operand, unless the second is less. It is quicker than `min`. */
  lesser: simd(246),
  greater: simd(247),
};

export const ZERO: Code = i32.of(0);
export const ZEROS: Code = [0xfd, 12, new Array<number>(16).fill(0)];

export const call = (index: number, ...operands: Code[]): Code => [operands, 0x10, unsigned(index)];

/** One of two values of this type. Only that one is worked out. */
export const valueIf = (type: number, test: Code, yes: Code, no: Code): Code => [
  test,
  0x04,
  type,
  yes,
  0x05,
  no,
  0x0b,
];

export const either = (test: Code, yes: Code, no: Code): Code => [
  test,
  0x04,
  0x40,
  yes,
  0x05,
  no,
  0x0b,
];

/** One of two values, both of which are worked out. */
export const choose = (test: Code, yes: Code, no: Code): Code => [yes, no, test, 0x1b];

/** Ends the routine. */
export const give = (value: Code = []): Code => [value, 0x0f];

export const when = (test: Code, body: Code): Code => [test, 0x04, 0x40, body, 0x0b];

/** Runs the body once, and again while the test holds. */
export const repeat = (body: Code, test: Code): Code => [0x03, 0x40, body, test, 0x0d, 0, 0x0b];

export const whilst = (test: Code, body: Code): Code => when(test, repeat(body, test));

/** Only `give` ends it. */
export const forever = (...body: Code[]): Code => [0x03, 0x40, body, 0x0c, 0, 0x0b, 0x00];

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
