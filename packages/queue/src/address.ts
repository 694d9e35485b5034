// A queue's URL, whose password appears in no message.

import { isIP } from "node:net";
import { CaromError, messageOf } from "@carom/core";

/** What Redis's errors mean, by the word that they begin with. */
const CAUSES: Record<string, string> = {
  NOAUTH: "it needs a password, as in redis://:password@host:6379",
  WRONGPASS: "the user or the password is wrong. Percent-encode any punctuation in them",
  OOM: "it is out of memory. Raise its maxmemory, or free some",
  READONLY: "it is a read-only replica. Give the URL of its primary",
  MISCONF: "it can't save to its disk, and so refuses writes",
};

function refuse(fault: string): never {
  throw new CaromError("invalid-option", `The queue's URL ${fault}.`);
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return refuse('has a "%" in its user or password that encodes no character. Write "%" as %25');
  }
}

export class Address {
  /** Safe to print. */
  readonly label: string;
  readonly url: URL;
  private readonly secrets: string[];

  constructor(text: string) {
    const url = URL.canParse(text) ? new URL(text) : undefined;
    if (
      !url?.hostname ||
      !/^rediss?:$/.test(url.protocol) ||
      !/^(\/\d*)?$/.test(url.pathname) ||
      url.hash
    ) {
      refuse(
        "must have the form redis://:password@host:6379/0, or rediss:// for TLS. Percent-encode any punctuation in the password",
      );
    }
    if (url.searchParams.get("keyPrefix"))
      refuse(
        "can't set keyPrefix. To keep queues apart, give each a database, as in redis://host/1",
      );
    decoded(url.username);
    this.url = url;
    this.label = `${url.protocol}//${url.host}`;
    this.secrets = [url.password, decoded(url.password), ...url.searchParams.getAll("password")];
  }

  /** The name that TLS sends, by which a host may route. An IP address may not be sent. */
  get serverName(): string | undefined {
    const { protocol, hostname } = this.url;
    return protocol === "rediss:" && !isIP(hostname.replace(/^\[|\]$/g, "")) ? hostname : undefined;
  }

  describe(error: unknown): string {
    const raw = messageOf(error) || `${(error as NodeJS.ErrnoException).code}`;
    const text = this.secrets
      .filter(Boolean)
      .reduce((rest, secret) => rest.replaceAll(secret, "***"), raw)
      .replace(/\.$/, "");
    // Before Redis 7, an error within a script comes after a preamble.
    const [word] = /\b(?:NOAUTH|WRONGPASS|OOM|READONLY|MISCONF)\b/.exec(raw) ?? [];
    if (word) return `${CAUSES[word]} (${word})`;
    if (!isForbidden(error)) return text;
    return `its user lacks a permission (${text}). Carom needs +@all -@dangerous, on the keys carom:* and bull:carom:*`;
  }

  fault(error: unknown): CaromError {
    if (error instanceof CaromError) return error;
    return new CaromError("queue", `Can't use Redis at ${this.label}: ${this.describe(error)}.`);
  }
}

/** Whether Redis's access rules refused a command, directly or within a script. */
export function isForbidden(error: unknown): boolean {
  return /\bNOPERM\b|\bACL failure\b|user executing the script can't/.test(messageOf(error));
}
