import fs from 'node:fs';
import { stripVTControlCharacters } from 'node:util';

import type { Redact } from './secrets.js';

const MAX_LENGTH = 4 * 1024 * 1024;
const END_LENGTH = 64 * 1024;

/** One repository's log. It takes whole lines, so that no token is split. A long log keeps only its start and its end. */
export class Log {
  readonly #descriptor: number;
  readonly #redact: Redact;
  #end = '';
  #length = 0;

  constructor(path: string, redact: Redact) {
    this.#descriptor = fs.openSync(path, 'w');
    this.#redact = redact;
  }

  write(lines: string): void {
    const text = this.#redact(stripVTControlCharacters(lines)).replace(
      /(?<!\n)$/,
      '\n',
    );

    if (this.#length < MAX_LENGTH) this.#append(text);
    else this.#end = (this.#end + text).slice(-END_LENGTH);
    this.#length += text.length;
  }

  close(): void {
    if (this.#end) this.#append(`[Output was left out here.]\n${this.#end}`);
    fs.closeSync(this.#descriptor);
  }

  #append(text: string): void {
    try {
      fs.writeFileSync(this.#descriptor, text);
    } catch {
      // This runs in event handlers. A full disk is reported when the result is saved.
    }
  }
}
