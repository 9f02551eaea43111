import fs from 'node:fs';
import { join } from 'node:path';

import { CodemodError, describeCause } from '../errors.js';
import type { Row } from '../runner/transform.js';

export function cellText(value: Row[string]): string {
  return typeof value === 'object' && value
    ? JSON.stringify(value)
    : String(value ?? '');
}

/** Each key of any row. */
export function columnsOf(rows: readonly Row[]): string[] {
  return [...new Set(rows.flatMap((row) => Object.keys(row)))];
}

function toCell(value: Row[string]): string {
  // A spreadsheet would run text that starts like a formula.
  const text =
    typeof value === 'string'
      ? value.replace(/^[=+@\t\r-]/, "'$&")
      : cellText(value);

  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** RFC 4180. */
export function toCsv(rows: readonly Row[]): string {
  const columns = columnsOf(rows);

  return [columns, ...rows.map((row) => columns.map((column) => row[column]))]
    .map((cells) => `${cells.map(toCell).join(',')}\r\n`)
    .join('');
}

/** Writes each table as `<name>.table.csv` and `<name>.table.json`. */
export function writeTables(
  folder: string,
  tables: Readonly<Record<string, readonly Row[]>>,
): void {
  try {
    fs.mkdirSync(folder, { recursive: true });

    for (const [name, rows] of Object.entries(tables)) {
      // The suffix keeps a table such as "package" from replacing a file of the project.
      const base = join(
        folder,
        `${encodeURIComponent(name).replaceAll('*', '%2A')}.table`,
      );

      fs.writeFileSync(`${base}.csv`, toCsv(rows));
      fs.writeFileSync(`${base}.json`, `${JSON.stringify(rows, null, 2)}\n`);
    }
  } catch (cause) {
    throw new CodemodError(
      `Cannot write the tables to ${folder}: ${describeCause(cause)}.`,
      { cause },
    );
  }
}
