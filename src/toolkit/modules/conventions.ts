// The files that a framework or a tool loads by their place, and that no import names.
import { posix } from 'node:path';

import { isSourceFile } from '../ast/parse/embedded-scripts.js';
import {
  isEmberPackage,
  type LocalPackage,
  type LocalPackages,
} from './local-packages.js';

export type Loader = {
  /** For people, at the start of a sentence. */
  readonly name: string;
  /** Whether it looks in a file for exports of certain names, such as `loader`. */
  readonly readsNamedExports: boolean;
  /** Whether other files use a file's exports without importing them. */
  readonly importsExports?: boolean;
};

/** What a file is to the framework that loads it. */
export type Role = {
  /** Two files with the same key are the same to it. */
  readonly key: string;
  readonly loader: Loader;
  /** How a template starts to use it, such as `<Ui::Button`. */
  readonly names: readonly string[];
};

type Convention = {
  readonly loader: Loader;
  /** From the package's folder. */
  readonly paths: RegExp;
  readonly isUsedBy: (owner: LocalPackage) => boolean;
  /** Takes a role's key, such as `components/ui/button`. */
  readonly namesOf?: (key: string) => string[];
};

const NEXT: Loader = { name: 'Next.js', readsNamedExports: true };

const ROUTER: Loader = { name: 'The router', readsNamedExports: true };

/** It finds a file by its ending or by a folder such as `__mocks__`, wherever that is. */
const TOOL: Loader = { name: 'A tool', readsNamedExports: false };

const NEXT_FILES =
  'apple-icon|default|error|forbidden|global-error|global-not-found|icon|layout|loading|manifest|not-found|opengraph-image|page|robots|route|sitemap|template|twitter-image|unauthorized';

const EMBER_FOLDERS =
  'adapters|components|controllers|helpers|initializers|instance-initializers|models|modifiers|routes|serializers|services|templates|transforms';

const dependsOn =
  (...names: string[]) =>
  ({ dependencies }: LocalPackage) =>
    names.some((name) => name in dependencies);

function toPascalCase(name: string): string {
  return name.replace(/(?:^|[-_.])(\w)/g, (_, letter: string) =>
    letter.toUpperCase(),
  );
}

function listServiceNames(name: string): string[] {
  const field = toPascalCase(name).replace(/^./, (letter) =>
    letter.toLowerCase(),
  );

  return [
    `@service ${field}`,
    `@service declare ${field}`,
    `service('${name}`,
    `service("${name}`,
    `service:${name}`,
  ];
}

function listEmberNames(key: string): string[] {
  if (key.startsWith('services/'))
    return listServiceNames(key.slice('services/'.length));

  const [, kind, name = ''] =
    /^(components|helpers|modifiers)\/(.*)/.exec(key) ?? [];
  const tag = `<${name.split('/').map(toPascalCase).join('::')}`;

  if (!kind) return [];

  return [
    ...['{{', '{{#', '{{component "'].map((start) => start + name),
    ...(name.includes('-') ? [`(${name}`] : []),
    ...(kind === 'components' ? [tag] : []),
  ];
}

/** A component's name is its path, less each folder that the file's own name starts with. */
function listNuxtNames(key: string): string[] {
  const [kind, ...segments] = key.split('/');
  const words = segments.map(toPascalCase);
  const own = words.pop() ?? '';
  const repeated = words.findIndex((_, index) =>
    own.startsWith(words.slice(index).join('')),
  );
  const name =
    words.slice(0, repeated < 0 ? undefined : repeated).join('') + own;
  const dashed = name.replace(/(?<=.)[A-Z]/g, '-$&').toLowerCase();

  return kind === 'components'
    ? [
        `<${name}`,
        `<Lazy${name}`,
        ...(dashed.includes('-') ? [`<${dashed}`] : []),
      ]
    : [];
}

const CONVENTIONS: readonly Convention[] = [
  {
    isUsedBy: dependsOn('next'),
    loader: NEXT,
    paths: new RegExp(
      `^(src/)?(pages/|app/(.*/)?(${NEXT_FILES})\\d?\\.|(instrumentation|mdx-components|middleware|proxy)\\.)`,
    ),
  },
  {
    isUsedBy: isEmberPackage,
    loader: { name: "Ember's resolver", readsNamedExports: false },
    namesOf: listEmberNames,
    paths: new RegExp(
      `^((tests/dummy/)?app/(?!(utils|lib)/)|(addon|src|demo-app)/(${EMBER_FOLDERS})/|blueprints/|(tests/dummy/)?config/)`,
    ),
  },
  {
    isUsedBy: dependsOn('nuxt'),
    loader: { importsExports: true, name: 'Nuxt', readsNamedExports: false },
    paths:
      /^((app|src)\/)?(composables|stores|utils)\/|^(server|shared)\/(utils|types)\//,
  },
  {
    isUsedBy: dependsOn('nuxt'),
    loader: { name: 'Nuxt', readsNamedExports: false },
    namesOf: listNuxtNames,
    paths:
      /^((app|src)\/)?(components|layouts|middleware|modules|pages|plugins|server)\//,
  },
  {
    isUsedBy: dependsOn('unplugin-auto-import'),
    loader: {
      importsExports: true,
      name: 'unplugin-auto-import',
      readsNamedExports: false,
    },
    paths: /^src\/(composables|hooks|stores|utils)\//,
  },
  {
    isUsedBy: dependsOn('@remix-run/react', '@react-router/dev', 'expo-router'),
    loader: ROUTER,
    paths: /^(src\/)?app\//,
  },
  {
    isUsedBy: dependsOn('expo'),
    loader: { name: 'Expo', readsNamedExports: false },
    paths: /^App\./,
  },
  {
    isUsedBy: dependsOn('@sveltejs/kit'),
    loader: { name: 'SvelteKit', readsNamedExports: true },
    paths: /^src\/(routes\/(.*\/)?\+|hooks\.|params\/)/,
  },
  {
    isUsedBy: dependsOn('astro', 'gatsby'),
    loader: ROUTER,
    paths: /^src\/(pages|templates)\//,
  },
];

/** Configs, stories, mocks, declarations, and all in a folder such as .storybook. */
const TOOL_FILE =
  /\.(config|d|stories|story)\.\w+$|(^|\/)(\.[^./][^/]*|__mocks__)(\/|$)/;

function findConvention(
  packages: LocalPackages,
  path: string,
): Convention | undefined {
  const owner = packages.holding(path);
  const inPackage = posix.relative(owner?.folder ?? '.', path);

  // A workspace may list a framework at its root alone, and a bare folder of files lists none.
  const owners = [owner, packages.holding('package.json')].filter(
    (each) => each !== undefined,
  );

  return CONVENTIONS.find(
    ({ isUsedBy, loader, paths }) =>
      paths.test(inPackage) &&
      (owners.some(isUsedBy) || (!owner && loader === NEXT)),
  );
}

/** SvelteKit and React Router generate these beside each route, wherever it is. */
export function isRouteTypes(specifier: string): boolean {
  return /^\.\/(\$types|\+types\/)/.test(specifier);
}

/** What loads a file by convention, if anything. */
export function findLoader(
  packages: LocalPackages,
  path: string,
): Loader | undefined {
  return (
    findConvention(packages, path)?.loader ??
    (TOOL_FILE.test(path) ? TOOL : undefined)
  );
}

/** `undefined` for a file that no framework loads. */
export function describeRole(
  packages: LocalPackages,
  path: string,
): Role | undefined {
  const convention = findConvention(packages, path);

  if (!convention || !(isSourceFile(path) || /\.(hbs|md)$/.test(path)))
    return undefined;

  const key = posix
    .relative(packages.holding(path)?.folder ?? '.', path)
    .replace(/^(tests\/dummy\/)?((addon|app|demo-app|src)\/)?/, '')
    .replace(/(\/index)?(\.(client|server))?\.\w+$/, '');

  return {
    // A file whose exports are imported for other files matters by its folder alone.
    key: convention.loader.importsExports ? posix.dirname(path) : key,
    loader: convention.loader,
    names: convention.namesOf?.(key) ?? [],
  };
}
