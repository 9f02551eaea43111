import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

import ts from 'typescript';

import { manifest, sourceOf } from '../../scripts/manifest.js';
import { checkout } from '../helpers/shell.js';

/** The source, because `npm test` builds no declarations. */
const sourceFileOf = (target) => join(checkout, sourceOf(target.default));

async function listExports() {
  const entries = Object.entries(manifest.exports).filter(
    ([, { types }]) => types,
  );
  const program = ts.createProgram(
    entries.map(([, target]) => sourceFileOf(target)),
    { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
  );
  const checker = program.getTypeChecker();
  const lines = [];

  for (const [entry, target] of entries) {
    const values = await import(pathToFileURL(join(checkout, target.default)));
    const module = checker.getSymbolAtLocation(
      program.getSourceFile(sourceFileOf(target)),
    );

    for (const name of new Set([
      ...checker.getExportsOfModule(module).map(({ name }) => name),
      ...Object.keys(values),
    ]))
      lines.push(`${entry} ${name in values ? 'value' : 'type'} ${name}`);
  }

  return lines;
}

/** The commands below some words, and their flags, from the help. */
async function listCommands(name, words = []) {
  const { stdout } = await promisify(execFile)(process.execPath, [
    join(checkout, manifest.bin[name]),
    ...words,
    '--help',
  ]);
  const prefix = [name, ...words].join(' ');
  const commands = [
    ...(/^Commands:[^]*?\n\n/m.exec(stdout)?.[0] ?? '').matchAll(
      new RegExp(`^  ${prefix} ([a-z]+)`, 'gm'),
    ),
  ];
  const flags = [
    ...stdout.matchAll(/^ {2}(?:(-\w), | {4})?(--[\w-]+)(?= |$)/gm),
  ].flatMap((match) => match.slice(1));

  return [
    prefix,
    ...flags
      .filter((flag) => flag && !/^-(h|-help|-version)$/.test(flag))
      .map((flag) => `${prefix} ${flag}`),
    ...(
      await Promise.all(
        commands.map(([, command]) => listCommands(name, [...words, command])),
      )
    ).flat(),
  ];
}

/** One line for each export, command and flag. */
export async function listPublicApi() {
  const commands = await Promise.all(
    Object.keys(manifest.bin).map((name) => listCommands(name)),
  );

  return [...(await listExports()), ...commands.flat()].sort();
}
