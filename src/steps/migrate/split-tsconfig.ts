import { posix } from 'node:path';

import { listNames, readSource } from '../../scaffolder/migration/files.js';
import { joinLists } from '../../scaffolder/migration/list-layout.js';
import {
  type Scripts,
  sortScripts,
} from '../../scaffolder/migration/scripts.js';
import type { Source } from '../../toolkit/code-frame.js';
import { isRecord, type Value } from '../../toolkit/config/key-path.js';
import { readJson } from '../../toolkit/config/parse-json.js';
import { writeJson } from '../../toolkit/config/write-json.js';
import {
  isRelative,
  relativeSpecifier,
} from '../../toolkit/modules/specifier.js';
import { childOf } from '../../toolkit/project/paths.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Migration } from '../../scaffolder/migration/types.js';

type Settings = Record<string, Value>;

/** A package's sources, and the aliases for them. */
type Scope = {
  readonly folders: readonly string[];
  readonly location: string;
  readonly paths: Readonly<Record<string, string>>;
};

const DEFAULT = `{
  "compilerOptions": {
    "experimentalDecorators": true,
    "module": "esnext",
    "moduleResolution": "bundler",
    "skipLibCheck": true,
    "target": "esnext"
  }
}
`;

const VIRTUAL_MODULES = `declare module '@embroider/virtual/compat-modules' {
  const modules: Record<string, Record<string, unknown>>;

  export default modules;
}
`;

/** Gives each package the addon's tsconfig.json, with its own paths. The root's then covers both. */
export function splitTsconfig(
  project: Project,
  migration: Migration,
): Change[] {
  const { addon, source, testApp, typescript } = migration;
  const path = childOf(
    source === '.' ? source : addon.location,
    'tsconfig.json',
  );
  const own = readSource(project, path);

  if (!own && !typescript) return [];

  const config = own ?? { path, text: DEFAULT };
  const stale = readSource(
    project,
    posix.join(path, '../tsconfig.declarations.json'),
  );
  const scopes = [
    {
      folders: ['src', 'types'],
      location: addon.location,
      paths: { [addon.name]: 'src', [`${addon.name}/*`]: 'src/*' },
    },
    {
      folders: ['app', 'tests', 'types'],
      location: testApp.location,
      paths: {
        [`${testApp.name}/tests/*`]: 'tests/*',
        [`${testApp.name}/*`]: 'app/*',
      },
    },
  ];

  function derive(location: string, covered: Scope[]): Change {
    const target = childOf(location, 'tsconfig.json');
    const text = adapt(config, migration, location, covered);

    return project.kindOf(target)
      ? { kind: 'edit', path: target, text }
      : { kind: 'create', path: target, content: text };
  }

  // tsc writes no declaration for a declaration.
  const declared = listNames(project, `${addon.location}/src`).filter((name) =>
    name.endsWith('.d.ts'),
  );

  return [
    // The linters read the root's.
    ...(own && source === '.' ? [derive('.', scopes)] : []),
    ...(stale && isReplaced(stale, migration)
      ? [{ kind: 'delete', path: stale.path } as const]
      : []),
    ...scopes.map((scope) => derive(scope.location, [scope])),
    {
      kind: 'create',
      path: `${testApp.location}/types/embroider.d.ts`,
      content: VIRTUAL_MODULES,
    },
    ...(typescript ? declared : []).map((name): Change => ({
      kind: 'todo',
      line: 1,
      message:
        'The build does not copy this file to declarations/. If apps need these types, move them to a .ts file.',
      path: `${addon.location}/src/${name}`,
    })),
  ];
}

/** Whether a config for the declarations says nothing that the new build does not, and no script still names it. */
function isReplaced(config: Source, { manifest }: Migration): boolean {
  const { compilerOptions = {} } = readJson(config) as Settings;
  const { all } = sortScripts(manifest.value.scripts as Scripts);

  return (
    Object.keys(compilerOptions as Settings).every((key) =>
      /^(declaration(Dir|Map)?|emitDeclarationOnly|noEmit|rootDir)$/.test(key),
    ) && !Object.values(all).join().includes(posix.basename(config.path))
  );
}

function adapt(
  config: Source,
  { addon, dummyName, source }: Migration,
  location: string,
  scopes: readonly Scope[],
): string {
  const locate = (scope: Scope, name: string) =>
    posix.relative(`/${location}`, `/${scope.location}/${name}`);
  const include = scopes.flatMap((scope) =>
    scope.folders.map((name) => locate(scope, name)),
  );
  const paths = scopes.flatMap((scope) =>
    Object.entries(scope.paths).map(([alias, name]): [string, Value] => [
      alias,
      [`./${locate(scope, name)}`],
    ]),
  );
  const value = readJson(config) as Settings;
  const options = (value['compilerOptions'] ?? {}) as Settings;
  const isOwnAlias = (key: string) =>
    [addon.name, dummyName].some((name) => `${key}/`.startsWith(`${name}/`));
  const foreign = Object.entries(
    isRecord(options['paths']) ? options['paths'] : {},
  ).filter(([key]) => !isOwnAlias(key));
  const follow = (path: Value) =>
    typeof path === 'string' && isRelative(path)
      ? relativeSpecifier(location, posix.join(source, path))
      : path;
  const base = value['extends'];

  const text = writeJson(config, {
    ...value,
    ...(base && {
      extends: Array.isArray(base) ? base.map(follow) : follow(base),
    }),
    compilerOptions: {
      ...options,
      // TypeScript allows the extensions only where it writes no JavaScript.
      allowImportingTsExtensions: true,
      ...(location === addon.location && {
        declaration: true,
        declarationDir: 'declarations',
        rootDir: 'src',
      }),
      noEmit: true,
      paths: Object.fromEntries([...paths, ...foreign]),
    },
    include,
  });

  return /\[\s*\n/.test(config.text) ? text : joinLists(text);
}
