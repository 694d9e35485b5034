// A connection to Redis, whose password appears in no message.

import { CaromError, messageOf } from "@carom/core";
import { Redis } from "ioredis";

/** A first connection is given this many milliseconds. Later ones are tried for ever. */
const PATIENCE = 3000;

export class Address {
  /** Safe to print. */
  readonly label: string;
  private readonly url: URL;

  constructor(text: string) {
    const url = URL.canParse(text) ? new URL(text) : undefined;
    if (
      !url?.hostname ||
      !/^rediss?:$/.test(url.protocol) ||
      !/^(\/\d*)?$/.test(url.pathname) ||
      url.hash ||
      /%(?![\da-f]{2})/i.test(url.username + url.password)
    ) {
      throw new CaromError(
        "invalid-option",
        "--queue must be a URL such as redis://:password@host:6379/0, or rediss:// for TLS. Percent-encode any punctuation in the password.",
      );
    }
    this.url = url;
    this.label = `${url.protocol}//${url.host}`;
  }

  describe(error: unknown): string {
    const { password } = this.url;
    const text = messageOf(error) || `${(error as NodeJS.ErrnoException).code}`;
    const secrets = [password, decodeURIComponent(password)].filter(Boolean);
    return secrets
      .reduce((rest, secret) => rest.replaceAll(secret, "***"), text)
      .replace(/\.$/, "");
  }

  /** Commands wait while the connection is down, as BullMQ requires. */
  async connect(): Promise<Redis> {
    const redis = new Redis(this.url.href, {
      maxRetriesPerRequest: null,
      retryStrategy: (tries) => Math.min(100 * tries, 1000),
      disconnectTimeout: 100,
    });
    let timer: NodeJS.Timeout | undefined;
    try {
      await new Promise((resolve, reject) => {
        timer = setTimeout(() => reject(new Error("there was no answer")), PATIENCE);
        redis.on("error", reject).ping().then(resolve, reject);
      });
      return redis;
    } catch (error) {
      redis.disconnect();
      throw new CaromError("queue", `Can't reach Redis at ${this.label}: ${this.describe(error)}.`);
    } finally {
      clearTimeout(timer);
    }
  }
}
