import { applySplices, type Splice } from '../../toolkit/lines.js';
import { type Module, readModule } from '../../toolkit/modules/read-module.js';
import { isRelative } from '../../toolkit/modules/specifier.js';
import { dottedNameOf, type Syntax } from '../../toolkit/modules/syntax.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import { isScript, listFiles } from './files.js';
import { todo } from './todo.js';

/** The new specifier, or what the user must do about this one. `undefined` leaves it. */
export type Rewrite = (
  specifier: string,
  path: string,
) => string | { readonly todo: string } | undefined;

const COMPUTED =
  'A bundler cannot follow a computed path. Import each module by its name, or use import.meta.glob in the app.';

const UNPARSED =
  'This file does not parse, so its imports are as they were. Mend it, and check their paths.';

const LOADER_NAMES = ['require.entries', 'require.has', 'requirejs'];

const GLOBAL_OBJECT = /^(globalThis|self|window)\./;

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
  const module = readModule(project, path);

  if (!module) return [{ kind: 'todo', message: UNPARSED, path }];

  const splices: Splice[] = [];
  const todos: Change[] = [];

  for (const { end, kind, specifier, start } of module.references) {
    if (kind === 'pattern') todos.push(todo(module, COMPUTED, start));
    if (kind === 'pattern' || kind === 'url') continue;

    const result =
      specifier === 'require' ? { todo: LOADER } : rewrite(specifier, path);

    if (result === undefined || result === specifier) continue;

    if (typeof result === 'object') {
      if (kind === 'import') todos.push(todo(module, result.todo, start));
    } else if (kind !== 'declaration' || !isRelative(result)) {
      splices.push({ start, end, text: result });
    }
  }

  const loader = findLoaderUse(module);

  if (loader) todos.push(todo(module, LOADER, loader.start));
  if (splices.length === 0) return todos;

  // The todos count lines in the old text, so they go first.
  return [
    ...todos,
    { kind: 'edit', path, text: applySplices(module.text, splices) },
  ];
}

function findLoaderUse(module: Module): Syntax | undefined {
  if (!LOADER_NAMES.some((name) => module.text.includes(name)))
    return undefined;

  return module
    .script()
    .find('Identifier', 'MemberExpression')
    .find((node) =>
      LOADER_NAMES.includes(
        (dottedNameOf(node) ?? '').replace(GLOBAL_OBJECT, ''),
      ),
    );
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
