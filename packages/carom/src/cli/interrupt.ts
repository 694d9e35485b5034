// Turns Ctrl-C and SIGTERM into a signal that work can stop on.

import { constants } from "node:os";

/** From now on the first of them aborts the signal and sets the exit status. A second ends the process. */
export function onInterrupt(): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"] as const) {
    process.on(name, () => {
      process.exitCode = 128 + constants.signals[name];
      controller.abort();
      // A wrapper such as npx passes on a Ctrl-C that the terminal has sent here too.
      setTimeout(() => process.removeAllListeners(name), 500).unref();
    });
  }
  return controller.signal;
}
