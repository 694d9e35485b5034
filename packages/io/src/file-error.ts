// Failures of the file system, in words.

import { CaromError, messageOf } from "@carom/core";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is a file, not a folder",
  EEXIST: "a file of that name is in the way",
  EACCES: "permission was denied",
  EPERM: "permission was denied",
  EBUSY: "another program is using it",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the limit on a file's size was reached",
};

/** Runs `action`. If it fails, the error reads "Can't <purpose>: <cause>." */
export function attempt<Result>(purpose: string, action: () => Result): Result {
  try {
    return action();
  } catch (cause) {
    if (cause instanceof CaromError) throw cause;
    const reason = CAUSES[(cause as NodeJS.ErrnoException).code ?? ""] ?? messageOf(cause);
    throw new CaromError("file", `Can't ${purpose}: ${reason}.`, { cause });
  }
}
