import { splitLines } from '../../toolkit/lines.js';
import type { Project } from '../../toolkit/project/types.js';
import { listCommandTexts } from '../workspace/find-tools.js';
import {
  type Call,
  listOperands,
  listValues,
  readCalls,
} from './read-calls.js';

type Run = { readonly isRequired: boolean; readonly name: string | undefined };

/** Most lines are none, and need no parsing. */
const CANDIDATE = /workspace| --?w|wsrun/;

const NPM_SHORTHANDS = new Map([
  ['restart', 'restart'],
  ['start', 'start'],
  ['stop', 'stop'],
  ['t', 'test'],
  ['test', 'test'],
]);

/**
 * The scripts that are run in every package, and fail the run where one lacks them.
 * pnpm, Yarn 4, Lerna, Nx and Turborepo skip such a package.
 */
export function findRequiredScripts(
  project: Project,
  ciFiles: readonly string[],
): ReadonlySet<string> {
  const runs = listCommandTexts(project, ciFiles)
    .flatMap(splitLines)
    .filter((line) => CANDIDATE.test(line))
    .flatMap((line) => readCalls(withoutYamlKey(line.trim())))
    .flatMap((call) => readRun(project, call) ?? []);

  return new Set(
    runs.flatMap(({ isRequired, name }) =>
      isRequired && name && !name.includes('$') ? name : [],
    ),
  );
}

function withoutYamlKey(line: string): string {
  return line.replace(/^(- +)?(\w+: +)?/, '').replace(/^(["'])(.*)\1$/, '$2');
}

function readRun(project: Project, { args, program }: Call): Run | undefined {
  if (program === 'npm') return readNpmRun(project, args);

  if (program === 'wsrun')
    return {
      isRequired: !args.includes('--exclude-missing') && !args.includes('-m'),
      name: listValues(args, '-c')[0] ?? listOperands(args)[0],
    };

  const [command, subcommand, name] = listOperands(args, ['--cwd']);

  return program === 'yarn' && command === 'workspaces' && subcommand === 'run'
    ? { isRequired: true, name }
    : undefined;
}

function readNpmRun(project: Project, all: readonly string[]): Run | undefined {
  const args = all.includes('--') ? all.slice(0, all.indexOf('--')) : all;
  const isForAll =
    args.some((arg) => /^(--workspaces|--?ws)(=true)?$/.test(arg)) ||
    // A folder that is no package stands for the packages in it.
    listValues(args, '--workspace', '-w').some(
      (path) =>
        project.kindOf(path) === 'directory' &&
        !project.kindOf(`${path}/package.json`),
    );
  const [command = '', name] = listOperands(args, [
    '--loglevel',
    '--workspace',
    '-w',
  ]);

  if (!isForAll) return undefined;

  return {
    isRequired: !args.some((arg) => /^--if-present(=true)?$/.test(arg)),
    name: /^run(-script)?$/.test(command) ? name : NPM_SHORTHANDS.get(command),
  };
}
