// Follows "Best practices for using the REST API" and "Rate limits for the REST
// API" in GitHub's documentation. GitLab gets the same pace.
import { setTimeout as sleep } from 'node:timers/promises';

import { CodemodError } from '../../toolkit/errors.js';

export type Clock = {
  now(): number;
  sleep(milliseconds: number): Promise<unknown>;
};

const SECOND = 1000;
const HOUR = 3600 * SECOND;
const WRITES_PER_HOUR = 500;
const RETRIES = 4;

/** A request that failed at the host or in the network. */
export class HostError extends CodemodError {
  /** The response's headers as text, where the tool shows them. */
  readonly headers: string;

  constructor(message: string, headers = '') {
    super(message);
    this.headers = headers;
  }
}

const isRateLimit = ({ message }: HostError) =>
  /\brate limit|abuse detection|submitted too quickly|Too Many Requests|(HTTP|:) 429\b/i.test(
    message,
  );

const isTransient = ({ message }: HostError) =>
  /(HTTP|:) 50[0234]\b|connection reset|error connecting|timeout|\bEOF\b|Something went wrong/i.test(
    message,
  );

/** Takes one host's requests one at a time, spaces out those that write, and retries. */
export class Pacer {
  readonly #clock: Clock;
  readonly #writes: number[] = [];
  #queue: Promise<unknown> = Promise.resolve();
  /** A rate limit that outlasted the retries. More requests can get an account banned. */
  #refusal: HostError | undefined;

  constructor(clock: Clock = { now: Date.now, sleep }) {
    this.#clock = clock;
  }

  /** A retry starts `work` over, so it must look before it writes. */
  run<T>(work: () => Promise<T>, note: (line: string) => void): Promise<T> {
    const result = this.#queue.then(() => this.#retry(work, note));

    this.#queue = result.catch(() => {});

    return result;
  }

  /** For use within `run`. */
  async write<T>(request: () => Promise<T>): Promise<T> {
    const earliest = Math.max(
      (this.#writes.at(-1) ?? -Infinity) + SECOND,
      (this.#writes.at(-WRITES_PER_HOUR) ?? -Infinity) + HOUR,
    );

    await this.#clock.sleep(Math.max(0, earliest - this.#clock.now()));

    try {
      return await request();
    } finally {
      this.#writes.push(this.#clock.now());
    }
  }

  async #retry<T>(
    work: () => Promise<T>,
    note: (line: string) => void,
  ): Promise<T> {
    if (this.#refusal)
      throw new CodemodError(
        `No pull request was tried, since the host keeps refusing. Run this again later. ${this.#refusal.message}`,
      );

    for (let attempt = 0; ; attempt++) {
      try {
        return await work();
      } catch (error) {
        if (!(error instanceof HostError)) throw error;

        const wait = this.#waitAfter(error, attempt);

        if (wait === undefined || attempt === RETRIES) {
          if (isRateLimit(error)) this.#refusal = error;
          throw error;
        }

        note(`Trying again in ${Math.ceil(wait / SECOND)} s. ${error.message}`);
        await this.#clock.sleep(wait);
      }
    }
  }

  #waitAfter(error: HostError, attempt: number): number | undefined {
    const header = (name: string) =>
      Number(new RegExp(`^${name}: (\\d+)`, 'im').exec(error.headers)?.[1]);

    if (!isRateLimit(error))
      return isTransient(error) ? 2 * SECOND * 2 ** attempt : undefined;
    if (header('retry-after') >= 0) return header('retry-after') * SECOND;

    const untilReset = header('x-ratelimit-reset') * SECOND - this.#clock.now();

    return header('x-ratelimit-remaining') === 0 && untilReset > 0
      ? untilReset + SECOND
      : 60 * SECOND * 2 ** attempt;
  }
}
