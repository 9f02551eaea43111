import type { ItemImport } from '../generators/import-item.js';
import { openBuiltInBlueprint } from '../rendering/choose-blueprint.js';
import { createWorkspaceContext } from '../rendering/context.js';
import { deriveIdentifiers } from '../rendering/identifiers.js';
import { FOLDERS } from '../rendering/render-part.js';
import {
  type Blueprint,
  type BlueprintContext,
  PARTIALS,
  renderBlueprint,
  type RenderedFile,
} from '../../toolkit/blueprint/render-blueprint.js';
import type { PackageOptions } from '../../types/index.js';
import { addCalledScripts } from '../workspace/called-scripts.js';
import type { Workspace } from '../workspace/describe-workspace.js';
import { buildDependencies } from '../workspace/scripts.js';
import { ASSET_TOOLS } from '../rendering/dependencies.js';
import { leaveOutUnused } from '../rendering/unused-tools.js';
import { listDocsDependencies } from './dependencies.js';
import { frontMatter } from './front-matter.js';

export type DocsApp = PackageOptions & { readonly typescript: boolean };

export type Page = {
  readonly addon: PackageOptions;
  readonly description?: string | undefined;
  readonly hasSample: boolean;
  readonly page: string;
  /** The addon's name at its scaffold, after which its sample is named. */
  readonly recordName: string;
};

export type ComponentPage = ItemImport & {
  readonly addon: PackageOptions;
  readonly identifier: string;
  readonly name: string;
  /** Its path from `pages/`, without `.md`. */
  readonly page: string;
  readonly section: string | undefined;
  readonly url: string | undefined;
};

/** A template with this in its path is rendered once for each addon. */
const PAGE_TOKEN = '__page__';

/** And one with this, once for each generated component. */
const COMPONENT_TOKEN = '__componentPage__';

/** Ejected blueprints that have no docs app leave it to the built-in ones. */
export function chooseDocsBlueprint(chosen: Blueprint): Blueprint {
  const blueprint = chosen.paths.includes(`${FOLDERS.docsApp}package.json`)
    ? chosen
    : openBuiltInBlueprint();

  return {
    ...blueprint,
    paths: blueprint.paths.filter(
      (path) => path.startsWith(FOLDERS.docsApp) || path.startsWith(PARTIALS),
    ),
  };
}

/** The files that know no addon. */
export function renderDocsApp(
  blueprint: Blueprint,
  workspace: Workspace,
  docsApp: DocsApp,
): RenderedFile[] {
  const paths = blueprint.paths.filter(
    (path) => !path.includes(PAGE_TOKEN) && !path.includes(COMPONENT_TOKEN),
  );
  const { data, tokens } = createContext(workspace, docsApp);
  const dependencies = {
    docsApp: leaveOutUnused(
      listDocsDependencies(docsApp, workspace),
      [...ASSET_TOOLS, 'concurrently'],
      blueprint,
    ),
  };

  return renderBlueprint(
    { ...blueprint, paths },
    { data: { ...data, dependencies }, tokens },
  ).map((file) =>
    file.path === `${docsApp.location}/package.json`
      ? addCalledScripts(file, workspace)
      : file,
  );
}

export function renderPage(
  blueprint: Blueprint,
  workspace: Workspace,
  docsApp: DocsApp,
  { addon, description, hasSample, page, recordName }: Page,
): RenderedFile[] {
  const paths = blueprint.paths.filter((path) => path.includes(PAGE_TOKEN));
  const { data, tokens } = createContext(workspace, docsApp);

  return renderBlueprint(
    { ...blueprint, paths },
    {
      data: {
        ...data,
        ...deriveIdentifiers(recordName),
        addon: { location: addon.location, name: addon.name },
        description,
        hasSample,
      },
      tokens: { ...tokens, page },
    },
  );
}

/** Ejected blueprints that have no such template leave it to the built-in one. */
export function renderComponentPage(
  blueprint: Blueprint,
  workspace: Workspace,
  docsApp: DocsApp,
  { addon, page, ...values }: ComponentPage,
): RenderedFile[] {
  const isTemplate = (path: string) => path.includes(COMPONENT_TOKEN);
  const { load, paths } = blueprint.paths.some(isTemplate)
    ? blueprint
    : openBuiltInBlueprint();
  const { data, tokens } = createContext(workspace, docsApp);

  return renderBlueprint(
    { load, paths: paths.filter(isTemplate) },
    {
      data: {
        ...data,
        ...values,
        addon: { location: addon.location, name: addon.name },
      },
      tokens: { ...tokens, componentPage: page },
    },
  );
}

function createContext(
  workspace: Workspace,
  { location, name, typescript }: DocsApp,
): Required<BlueprintContext> {
  const ext = typescript ? 'ts' : 'js';

  return {
    data: {
      ...createWorkspaceContext(workspace).data,
      docsApp: { location, name },
      ext,
      frontMatter,
      isSingle: false,
      typescript,
      buildDependencies: (target: PackageOptions) =>
        buildDependencies(workspace.manager, target),
    },
    tokens: { docsAppLocation: location, ext },
  };
}
