import { compileGlob } from '../../toolkit/glob.js';
import type { Project } from '../../toolkit/project/types.js';
import { listOwnRootScripts } from '../workspace/find-tools.js';
import { type Call, listOperands, readCalls } from './read-calls.js';

const RUN_ALL = ['npm-run-all', 'npm-run-all2', 'run-p', 'run-s'];

/** `npm:lint:*`, or `npm run lint:*`, with `(!fix)` for names to leave out. */
const WILDCARD =
  /^(?:bun|node|npm|pnpm|yarn)(?::| run | --run )([^\s*]*)\*([^\s(]*)(?:\(!(.+?)\))?/;

/** The root script that would begin to run a new one of this name, as `run-s lint:*` would `lint:fix`. */
export function findCaller(project: Project, name: string): string | undefined {
  const scripts = listOwnRootScripts(project);
  const names = [...scripts.keys()];

  return names.find((own) =>
    readCalls(scripts.get(own)!, [...names, name]).some(
      (call) => call.folder === '.' && picksUp(project, call, name),
    ),
  );
}

function picksUp(
  project: Project,
  { args, program }: Call,
  name: string,
): boolean {
  if (RUN_ALL.includes(program))
    return listOperands(args).some((task) => matchesTask(task, name));

  if (program === 'conc' || program === 'concurrently')
    return args.some((arg) => matchesWildcard(arg, name));

  const isForMembers = args.some((arg) =>
    /^(--filter|--recursive|--workspaces?(=|$)|--?ws$|-[Fr]$)/.test(arg),
  );

  if (isForMembers || (program !== 'npm' && program !== 'pnpm')) return false;

  const operands = listOperands(args);
  const called = operands.find((word) => !/^run(-script)?$/.test(word)) ?? '';
  const pattern = /^\/(.+)\/$/.exec(called)?.[1];

  if (pattern) return matchesPattern(pattern, name);

  // Without a script `start`, it means `node server.js`.
  const hasDefault = name === 'start' && project.kindOf('server.js') === 'file';

  return called === name && (hasDefault || args.includes('--if-present'));
}

/** npm-run-all matches names as paths, with `:` between the parts. */
function matchesTask(task: string, name: string): boolean {
  const [glob = ''] = task.split(' ');
  const toPath = (text: string) => text.replaceAll(':', '/');

  return (
    /[*?{]/.test(glob) &&
    compileGlob(toPath(glob), { hasLiteralStart: true }).matches(toPath(name))
  );
}

function matchesWildcard(command: string, name: string): boolean {
  const [, start, end = '', omitted] = WILDCARD.exec(command) ?? [];

  return (
    start !== undefined &&
    name.startsWith(start) &&
    name.slice(start.length).endsWith(end) &&
    !(omitted && matchesPattern(omitted, name))
  );
}

function matchesPattern(source: string, name: string): boolean {
  try {
    return new RegExp(source).test(name);
  } catch {
    return false;
  }
}
