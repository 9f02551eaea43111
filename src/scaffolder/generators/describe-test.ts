import { childOf } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';
import { listAppFiles } from './app-modules.js';
import {
  describeTestApp,
  type TestAppDescription,
} from './describe-test-app.js';
import { findItemImport } from './import-item.js';
import { specifierFrom } from './import-style.js';
import { kinds } from './kinds.js';
import type { Item } from './locate-item.js';
import { toTemplateName } from './names.js';

/** The `test` of the templates. Users' own blueprints rely on it: see docs/addon-authors/blueprints.md. */
export type TestValues = Pick<
  TestAppDescription,
  'hasDomAssertions' | 'hasLooseGlint' | 'hasTemplateTag'
> & {
  /** Whether the app finds the item by its name. */
  readonly isResolved: boolean;
  readonly setupModule: string;
  readonly templateName: string;
  readonly titlePrefix: string;
};

type TestDescription = {
  readonly app?: TestAppDescription;
  /** What `__name__` stands for in its path. */
  readonly fileName: string;
  readonly importLine: string;
  /** Absent where there is no test app, or it could not import the item. */
  readonly test?: TestValues;
};

/** How the item's test must be written for its app to run it. */
export function describeTest(project: Project, item: Item): TestDescription {
  const { addon, identifier, kind, module, name, testApp } = item;
  const { hasRenderingTest } = kinds[kind];
  const app = testApp && describeTestApp(project, testApp);
  const fileName =
    item.stem !== module && app?.hasIndexTests ? `${name}/index` : name;
  const path = childOf(
    (testApp ?? addon).location,
    `tests/${hasRenderingTest ? app?.renderingFolder : 'unit'}/${kinds[kind].folder}/${fileName}-test`,
  );
  const imported = findItemImport(item, path, 'barrel');
  const importLine = `import ${imported?.isNamed ? `{ ${identifier} }` : identifier} from '${imported?.source ?? `${addon.name}/${module}`}';`;

  if (!app || !imported) return { fileName, importLine };

  const setupModule = app.findSetupModule(
    hasRenderingTest ? 'setupRenderingTest' : 'setupTest',
  );
  const group = hasRenderingTest ? 'Integration' : 'Unit';

  return {
    app,
    fileName,
    importLine,
    test: {
      hasDomAssertions: app.hasDomAssertions,
      hasLooseGlint: app.hasLooseGlint,
      hasTemplateTag: app.hasTemplateTag,
      isResolved:
        (item.isReexported &&
          item.specifier !== undefined &&
          app.resolvesReexports &&
          testApp.location !== addon.location) ||
        (kind === 'service' && listAppFiles(project, testApp).length > 0),
      setupModule: setupModule.startsWith('./')
        ? specifierFrom(path, setupModule)
        : setupModule,
      templateName: toTemplateName(kind, name),
      titlePrefix: app.renderingFolder === 'integration' ? `${group} | ` : '',
    },
  };
}
