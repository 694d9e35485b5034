// Keeps a queue's URL, which may hold a password, out of messages and file names when it is misplaced.

import type { Command } from "commander";

const QUEUE_URL = /rediss?:\/\//i;

/** Cuts each URL among the arguments down to its scheme, wherever the text repeats it. */
export function withoutUrls(text: string, args: readonly string[]): string {
  return args
    .filter((arg) => arg.includes("://"))
    .map((arg) => arg.slice(arg.indexOf("://")))
    .sort((a, b) => b.length - a.length)
    .reduce((rest, secret) => rest.replaceAll(secret, () => "://***"), text);
}

/** It must come before the subcommands, which inherit it. */
export function guardSecrets(program: Command, args = process.argv): Command {
  return program
    .configureOutput({ outputError: (text, write) => write(withoutUrls(text, args)) })
    .hook("preAction", (_, command) => {
      const { queue: _queue, ...others } = command.opts();
      if (QUEUE_URL.test(JSON.stringify([command.args, others])))
        command.error("error: A redis:// URL must follow --queue.", { exitCode: 2 });
    });
}
