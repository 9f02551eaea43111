import { posix } from 'node:path';

import { listNames, readSource } from '../../scaffolder/migration/files.js';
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
import type { Project } from '../../toolkit/project/types.js';
import type {
  Migration,
  MigrationChange,
} from '../../scaffolder/migration/types.js';

type Settings = Record<string, Value>;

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
  const modules: Record<string, unknown>;

  export default modules;
}
`;

/** Gives each package the addon's tsconfig.json, with its own paths. */
export function splitTsconfig(
  project: Project,
  migration: Migration,
): MigrationChange[] {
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
  const derive = (
    location: string,
    include: string[],
    paths: Settings,
  ): MigrationChange => ({
    kind: 'write',
    path: `${location}/tsconfig.json`,
    content: adapt(config, migration, location, { include, paths }),
  });

  // tsc writes no declaration for a declaration.
  const declared = listNames(project, `${addon.location}/src`).filter((name) =>
    name.endsWith('.d.ts'),
  );

  return [
    ...(own && source === '.' ? [{ kind: 'delete', path } as const] : []),
    ...(stale && isReplaced(stale, migration)
      ? [{ kind: 'delete', path: stale.path } as const]
      : []),
    derive(addon.location, ['src', 'types'], {
      [addon.name]: ['./src'],
      [`${addon.name}/*`]: ['./src/*'],
    }),
    derive(testApp.location, ['app', 'tests', 'types'], {
      [`${testApp.name}/tests/*`]: ['./tests/*'],
      [`${testApp.name}/*`]: ['./app/*'],
    }),
    {
      kind: 'create',
      path: `${testApp.location}/types/embroider.d.ts`,
      content: VIRTUAL_MODULES,
    },
    ...(typescript ? declared : []).map((name): MigrationChange => ({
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
  { include, paths }: { include: string[]; paths: Settings },
): string {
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
      paths: { ...paths, ...Object.fromEntries(foreign) },
    },
    include,
  });

  return /\[\s*\n/.test(config.text) ? text : joinLists(text);
}

/** Puts each list of strings on one line, where it fits, as Prettier does in a tsconfig.json. */
function joinLists(text: string): string {
  return text.replace(/^.*\[\r?\n(\s*"[^"\n]*",?\r?\n)+\s*\]/gm, (list) => {
    const line = list.replace(/,\r?\n\s*/g, ', ').replace(/\r?\n\s*/g, '');

    return line.length < 80 ? line : list;
  });
}
