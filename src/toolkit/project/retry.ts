import { errorCode } from '../errors.js';

/** What Windows answers while a virus scanner or an indexer has a file open. */
const BUSY_CODES = new Set(['EACCES', 'EBUSY', 'EPERM']);

const PAUSES_MS = [10, 20, 50, 100, 200, 400, 600, 600];

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/**
 * Repeats a rename or a removal for two seconds. It does so on every system,
 * because WSL, containers and network shares reach Windows disks too.
 */
export function retryWhileBusy(operation: () => void): void {
  for (const milliseconds of PAUSES_MS) {
    try {
      return operation();
    } catch (error) {
      if (!BUSY_CODES.has(errorCode(error) ?? '')) throw error;
      pause(milliseconds);
    }
  }

  operation();
}
