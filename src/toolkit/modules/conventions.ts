// The files that a framework or a tool loads by their place, and that no import names.
import { posix } from 'node:path';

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
};

type Convention = {
  readonly loader: Loader;
  /** From the package's folder. */
  readonly paths: RegExp;
  readonly isUsedBy: (owner: LocalPackage) => boolean;
};

const NEXT: Loader = { name: 'Next.js', readsNamedExports: true };

const ROUTER: Loader = { name: 'The router', readsNamedExports: true };

/** It finds a file by its ending or by a folder such as `__mocks__`, wherever that is. */
export const TOOL: Loader = { name: 'A tool', readsNamedExports: false };

const NEXT_FILES =
  'apple-icon|default|error|forbidden|global-error|global-not-found|icon|layout|loading|manifest|not-found|opengraph-image|page|robots|route|sitemap|template|twitter-image|unauthorized';

const EMBER_FOLDERS =
  'adapters|components|controllers|helpers|initializers|instance-initializers|models|modifiers|routes|serializers|services|templates|transforms';

const dependsOn =
  (...names: string[]) =>
  ({ dependencies }: LocalPackage) =>
    names.some((name) => name in dependencies);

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
    paths: new RegExp(
      `^((tests/dummy/)?app/(?!(utils|lib)/)|(addon|src|demo-app)/(${EMBER_FOLDERS})/|blueprints/|config/)`,
    ),
  },
  {
    isUsedBy: dependsOn('nuxt'),
    loader: { name: 'Nuxt', readsNamedExports: false },
    paths:
      /^((app|src)\/)?(components|composables|layouts|middleware|pages|plugins|server|utils)\//,
  },
  {
    isUsedBy: dependsOn('@remix-run/react', '@react-router/dev', 'expo-router'),
    loader: ROUTER,
    paths: /^(src\/)?app\//,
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

/** What loads a file by convention, if anything. */
export function findLoader(
  packages: LocalPackages,
  path: string,
): Loader | undefined {
  const owner = packages.holding(path);
  const inPackage = posix.relative(owner?.folder ?? '.', path);

  // A workspace may list a framework at its root alone, and a bare folder of files lists none.
  const owners = [owner, packages.holding('package.json')].filter(
    (each) => each !== undefined,
  );
  const convention = CONVENTIONS.find(
    ({ isUsedBy, loader, paths }) =>
      paths.test(inPackage) &&
      (owners.some(isUsedBy) || (!owner && loader === NEXT)),
  );

  return convention?.loader ?? (TOOL_FILE.test(path) ? TOOL : undefined);
}
