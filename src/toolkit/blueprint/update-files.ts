// Brings generated files up to a new rendering, by three-way merge.
import { posix } from 'node:path';

import { decodeText, isText } from '../encoding.js';
import { CodemodError } from '../errors.js';
import { ancestorsOf } from '../project/paths.js';
import type { Change, Project } from '../project/types.js';
import {
  type Base,
  type Baseline,
  isExecutable,
  isSameBase,
  toBase,
} from './baseline.js';
import { updateMode } from './update-mode.js';
import { mergeJson, mergeYaml } from './merge-config.js';
import { findMarkers, mergeText, type Sides } from './merge-text.js';
import type { RenderedFile } from './render-blueprint.js';

type FileUpdate = {
  readonly changes: readonly Change[];
  readonly hasMarkers?: boolean;
  /** Whether the file was passed over, so that a later update must start from the old base. */
  readonly isPending?: boolean;
  readonly isTheirs?: boolean;
};

/**
 * @param files The new rendering, with paths from the root.
 * @returns The same `baseline` object where it has not changed.
 */
export function updateFiles(
  project: Project,
  folder: string,
  baseline: Baseline,
  files: readonly RenderedFile[],
  isIgnored: (path: string) => boolean,
): { readonly baseline: Baseline; readonly changes: readonly Change[] } {
  const prefix = folder === '.' ? '' : `${folder}/`;
  const rendered = new Map(
    files.map((file) => [file.path.slice(prefix.length), file]),
  );
  const bases = new Map(baseline.bases);
  const executables = new Set(baseline.executables);
  const marked: string[] = [];
  const changes: Change[] = [];
  let hasChanged = false;

  // Old files come first, since one may have to give way to a folder.
  for (const name of new Set([...bases.keys(), ...rendered.keys()])) {
    const path = prefix + name;
    const file = rendered.get(name);
    const [base, next] = [bases.get(name), file && toBase(file.content)];
    const open = baseline.marked.includes(name)
      ? listOpenConflicts(project, path)
      : [];

    changes.push(...open);
    if (open.length > 0) marked.push(name);
    if (open.length > 0 || base === null) continue;

    // Windows has no executable bit, in the blueprints or in the project.
    const hasNewMode =
      process.platform !== 'win32' &&
      isExecutable(file?.mode) !== executables.has(name);
    const hasNewContent = !isSameBase(base, next);

    if ((!hasNewContent && !hasNewMode) || isIgnored(path)) continue;

    const update =
      passOverLink(project, path) ??
      (hasNewContent ? updateFile(project, path, base, file) : { changes: [] });

    if (hasNewMode && file && base !== undefined && !update.isPending)
      changes.push(...updateMode(project, file));
    changes.push(...update.changes);
    if (update.hasMarkers) marked.push(name);
    if (update.isPending) continue;
    if (hasNewMode && !executables.delete(name)) executables.add(name);
    hasChanged = true;
    if (next === undefined) bases.delete(name);
    else bases.set(name, update.isTheirs ? null : next);
  }

  return {
    baseline: hasChanged
      ? { bases, executables: [...executables], marked }
      : baseline,
    changes,
  };
}

function conflict(path: string, line: number, message: string): Change {
  return { kind: 'error', path, message: `${path}:${line}: ${message}` };
}

function describeMarkers(path: string, lines: readonly number[]): Change[] {
  return lines.map((line) =>
    conflict(
      path,
      line,
      'Conflict: you and the blueprint changed these lines. Keep what you want, and delete the markers.',
    ),
  );
}

function listOpenConflicts(project: Project, path: string): Change[] {
  const bytes =
    project.kindOf(path) === 'file' ? project.read(path) : undefined;

  return bytes && isText(bytes)
    ? describeMarkers(path, findMarkers(decodeText(bytes, path)))
    : [];
}

function passOverLink(project: Project, path: string): FileUpdate | undefined {
  const own = posix.join(
    project.realPath(posix.dirname(path)),
    posix.basename(path),
  );

  if (!own.startsWith('../') && project.realPath(path) === own)
    return undefined;

  return {
    changes: note(`Left ${path} alone: it is behind a symbolic link.`),
    isPending: true,
  };
}

function note(message: string): Change[] {
  return [{ kind: 'note', message }];
}

function updateFile(
  project: Project,
  path: string,
  base: NonNullable<Base> | undefined,
  file: RenderedFile | undefined,
): FileUpdate {
  const kind = project.kindOf(path);
  const yours =
    kind === 'file' ? toBase(project.read(path) as Uint8Array) : undefined;
  const next = file && toBase(file.content);

  if (isSameBase(yours, next)) return { changes: [] };

  if (base === undefined && file) {
    return kind || ancestorsOf(path).some((up) => project.kindOf(up) === 'file')
      ? {
          changes: note(
            `Kept your own ${path}. The blueprints now have one too.`,
          ),
          isTheirs: true,
        }
      : { changes: [{ kind: 'create', ...file }] };
  }

  if (yours === undefined) return { changes: [] };

  const isUnedited = isSameBase(yours, base);

  if (!file)
    return {
      changes: isUnedited
        ? [{ kind: 'delete', path }]
        : note(
            `Kept ${path}, which you have edited. The blueprints no longer have it.`,
          ),
    };

  if (
    typeof base === 'string' &&
    typeof next === 'string' &&
    typeof yours === 'string'
  )
    return merge(
      path,
      { base, next, yours: project.readText(path) as string },
      isUnedited,
    );

  const message = `${path}: Conflict: you and the blueprint changed this binary file. Yours stays.`;

  return {
    changes: [
      isUnedited
        ? { kind: 'write', path, content: file.content }
        : { kind: 'error', path, message },
    ],
  };
}

function merge(
  path: string,
  sides: Sides<string>,
  isUnedited: boolean,
): FileUpdate {
  if (isUnedited && !sides.yours.includes('\r'))
    return { changes: [{ kind: 'edit', path, text: sides.next }] };

  if (isUnedited || !/\.jsonc?$/.test(path)) {
    const { conflictLines, text } =
      !isUnedited && /\.ya?ml$/.test(path)
        ? mergeYaml(path, sides)
        : mergeText(sides);

    return {
      changes: [
        { kind: 'edit', path, text },
        ...describeMarkers(path, conflictLines),
      ],
      hasMarkers: conflictLines.length > 0,
    };
  }

  try {
    const { kept, text } = mergeJson(path, sides);

    return {
      changes: [
        { kind: 'edit', path, text },
        ...kept.map(({ keys, line, value }) =>
          conflict(
            path,
            line,
            `Conflict: you and the blueprint changed ${keys.join('.')}. Yours stays; the blueprint ${value === undefined ? 'removed it' : `has ${JSON.stringify(value)}`}.`,
          ),
        ),
      ],
    };
  } catch (error) {
    if (!(error instanceof CodemodError)) throw error;

    const { frame, message } = error;

    return {
      changes: [{ kind: 'error', frame, message, path }],
      isPending: true,
    };
  }
}
