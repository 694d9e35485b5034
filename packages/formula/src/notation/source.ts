// Text that a user wrote, and errors that point at a place in it.

import { CaromError, type ErrorCode } from "@carom/core";
import type { Span } from "./expression.ts";

/** How many characters of a long text are shown on each side of the place. */
const CONTEXT = 50;

export class Source {
  readonly text: string;
  private readonly noun: string;
  private readonly code: ErrorCode;

  /** `noun` says what the text is, as in "the formula". */
  constructor(text: string, noun: string, code: ErrorCode) {
    this.text = text;
    this.noun = noun;
    this.code = code;
  }

  refuse({ start, end }: Span, fault: string, code = this.code): never {
    const line = this.text.replace(/[\s\p{Cc}]/gu, " ");
    const stop = Math.min(end, start + CONTEXT);
    const before = (start > CONTEXT ? "..." : "") + line.slice(Math.max(0, start - CONTEXT), start);
    const after = line.slice(start, stop + CONTEXT) + (line.length > stop + CONTEXT ? "..." : "");
    const pointer = " ".repeat(before.length) + "^".repeat(Math.max(1, stop - start));
    throw new CaromError(
      code,
      `In ${this.noun}, at character ${start + 1}: ${fault}\n  ${before}${after}\n  ${pointer}`,
    );
  }
}
