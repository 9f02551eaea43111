import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { CodemodError, describeCause } from '../errors.js';

const MEMORY_BUDGET = 24 * 1024 * 1024;

/** Holds staged bytes: in memory at first, then in a temporary file, so that a run's size is not bound by memory. */
export class Spool {
  #descriptor: number | undefined;
  #folder: string | undefined;
  #inMemory = 0;
  #length = 0;
  readonly #budget: number;

  constructor(budget = MEMORY_BUDGET) {
    this.#budget = budget;
  }

  /** Gives the function that reads the bytes back. */
  keep(bytes: Uint8Array): () => Uint8Array {
    const { length } = bytes;

    if (this.#inMemory + length > this.#budget)
      return this.#reader(this.#append(bytes), length);
    this.#inMemory += length;

    // A small view would keep the whole of its buffer alive.
    return constant(
      bytes.buffer.byteLength > 2 * length + 8192
        ? new Uint8Array(bytes)
        : bytes,
    );
  }

  close(): void {
    if (this.#descriptor !== undefined) fs.closeSync(this.#descriptor);
    if (this.#folder) fs.rmSync(this.#folder, { force: true, recursive: true });
    this.#descriptor = this.#folder = undefined;
  }

  #append(bytes: Uint8Array): number {
    try {
      if (this.#descriptor === undefined) {
        this.#folder = fs.mkdtempSync(join(tmpdir(), 'stepmod-'));
        this.#descriptor = fs.openSync(
          join(this.#folder, 'spool'),
          'w+',
          0o600,
        );

        // An open file needs no name there, and so a killed run leaves nothing behind.
        if (process.platform !== 'win32')
          fs.rmSync(this.#folder, { recursive: true });
      }

      fs.writeFileSync(this.#descriptor, bytes);
    } catch (cause) {
      throw new CodemodError(
        `Cannot stage the changes in ${tmpdir()}: ${describeCause(cause)}. Nothing was changed. Set TMPDIR to a folder with more room.`,
        { cause },
      );
    }

    return (this.#length += bytes.length) - bytes.length;
  }

  #reader(offset: number, length: number): () => Uint8Array {
    return () => {
      const bytes = Buffer.allocUnsafe(length);

      if (
        fs.readSync(this.#descriptor ?? -1, bytes, 0, length, offset) !== length
      )
        throw new Error('the staged copy is cut short');

      return bytes;
    };
  }
}

function constant<T>(value: T): () => T {
  return () => value;
}
