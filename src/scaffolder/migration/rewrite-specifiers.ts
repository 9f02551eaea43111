import type { Source } from '../../toolkit/code-frame.js';
import { applySplices, type Splice } from '../../toolkit/lines.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import { isScript, listFiles } from './files.js';
import { readReferences } from './references.js';
import { todo } from './todo.js';

/** The new specifier, or what the user must do about this one. `undefined` leaves it. */
export type Rewrite = (
  specifier: string,
  path: string,
) => string | { readonly todo: string } | undefined;

const LOADER =
  "ember-cli's module loader is gone. Use an import, or importSync of @embroider/macros.";

/** Changes the specifiers in the scripts below a folder, and no other byte. */
export function rewriteSpecifiers(
  project: Project,
  folder: string,
  rewrite: Rewrite,
): Change[] {
  return listFiles(project, folder)
    .filter(isScript)
    .flatMap((path) => rewriteFile(project, path, rewrite));
}

function rewriteFile(
  project: Project,
  path: string,
  rewrite: Rewrite,
): Change[] {
  const references = readReferences(project, path);

  if (!references)
    return [
      todo(
        { path, text: '' },
        'This file does not parse, so its imports are as they were. Mend it, and check their paths.',
      ),
    ];

  const source: Source = { path, text: project.readText(path) ?? '' };
  const splices: Splice[] = [];
  const changes: Change[] = [];

  for (const { end, kind, specifier, start } of references) {
    if (kind === 'url') continue;

    const result =
      specifier === 'require' ? { todo: LOADER } : rewrite(specifier, path);

    if (kind === 'pattern')
      changes.push(
        todo(
          source,
          'A bundler cannot follow a computed path. Import each module by its name, or use import.meta.glob in the app.',
          start,
        ),
      );
    else if (typeof result === 'object' && kind === 'import')
      changes.push(todo(source, result.todo, start));
    else if (typeof result === 'string' && result !== specifier)
      if (kind !== 'declaration' || !result.startsWith('.'))
        splices.push({ start, end, text: result });
  }

  const loader = /(?<![\w.])(requirejs|require\.(entries|has))\b/.exec(
    source.text,
  );

  if (loader) changes.push(todo(source, LOADER, loader.index));

  return splices.length === 0
    ? changes
    : [
        ...changes,
        { kind: 'edit', path, text: applySplices(source.text, splices) },
      ];
}

/** `undefined` where the specifier is not in that package. */
export function renamePackage(
  specifier: string,
  from: string,
  to: string,
): string | undefined {
  return `${specifier}/`.startsWith(`${from}/`)
    ? to + specifier.slice(from.length)
    : undefined;
}
