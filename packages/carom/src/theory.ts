// The "carom/theory" entry point. Whatever is exported here is kept working in every later release.

export {
  type AngleClass,
  angleClass,
  conserved,
  costOrder,
  expectedEvents,
  fastProcess,
  flippability,
  fluidLimit,
  fromY,
  halfGaussian,
  omega,
  toY,
  zigzagLimit,
} from "@carom/theory";
