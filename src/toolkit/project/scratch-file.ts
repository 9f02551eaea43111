import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { CodemodError, describeCause } from '../errors.js';
import type { Allocate, StoredContent } from './types.js';

/** A temporary file that only grows, for bytes that need not be held in memory. */
export class ScratchFile {
  readonly descriptor: number;
  readonly #path = join(
    tmpdir(),
    `stepmod-${Math.random().toString(36).slice(2)}`,
  );
  #isOpen = true;
  #length = 0;

  constructor() {
    this.descriptor = attempt(() => fs.openSync(this.#path, 'ax+', 0o600));

    // An open file needs no name there, and so a killed run leaves nothing behind.
    if (process.platform !== 'win32') fs.unlinkSync(this.#path);
  }

  /** Gives the function that reads the bytes back. */
  append(bytes: Uint8Array): () => Uint8Array {
    attempt(() => fs.writeFileSync(this.descriptor, bytes));
    this.#length += bytes.length;

    return this.reader(this.#length - bytes.length, bytes.length);
  }

  reader(offset: number, length: number): StoredContent['read'] {
    return (allocate) => this.read(offset, length, allocate);
  }

  read(
    offset: number,
    length = fs.fstatSync(this.descriptor).size - offset,
    allocate?: Allocate,
  ): Buffer {
    const bytes = allocate?.(length) ?? Buffer.allocUnsafe(length);

    if (
      !this.#isOpen ||
      fs.readSync(this.descriptor, bytes, 0, length, offset) !== length
    )
      throw new Error('the staged copy is cut short');

    return bytes;
  }

  close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    fs.closeSync(this.descriptor);
    if (process.platform === 'win32') fs.rmSync(this.#path, { force: true });
  }
}

function attempt<T>(operation: () => T): T {
  try {
    return operation();
  } catch (cause) {
    throw new CodemodError(
      `Cannot stage the changes in ${tmpdir()}: ${describeCause(cause)}. Nothing was changed. Set TMPDIR to a folder with more room.`,
      { cause },
    );
  }
}
