import {
  chooseBlueprint,
  openBuiltInBlueprint,
} from '../rendering/choose-blueprint.js';
import { createWorkspaceContext } from '../rendering/context.js';
import { deriveIdentifiers } from '../rendering/identifiers.js';
import { FOLDERS } from '../rendering/render-part.js';
import {
  type Blueprint,
  type BlueprintContext,
  renderBlueprint,
  type RenderedFile,
} from '../../toolkit/blueprint/render-blueprint.js';
import type { Project } from '../../toolkit/project/types.js';
import type { PackageOptions } from '../../types/index.js';
import { addCalledScripts } from '../workspace/called-scripts.js';
import type { Workspace } from '../workspace/describe-workspace.js';
import { buildDependencies } from '../workspace/scripts.js';
import { listDocsDependencies } from './dependencies.js';

export type DocsApp = PackageOptions & { readonly typescript: boolean };

export type Page = {
  readonly addon: PackageOptions;
  readonly hasSample: boolean;
  readonly page: string;
  /** The addon's name at its scaffold, after which its sample is named. */
  readonly recordName: string;
};

/** A template with this in its path is rendered once for each addon. */
const PAGE_TOKEN = '__page__';

/** Ejected blueprints that have no docs app leave it to the built-in ones. */
export function chooseDocsBlueprint(
  project: Project,
  given?: string,
): Blueprint {
  const chosen = chooseBlueprint(project, given);
  const blueprint = chosen.paths.includes(`${FOLDERS.docsApp}package.json`)
    ? chosen
    : openBuiltInBlueprint();

  return {
    ...blueprint,
    paths: blueprint.paths.filter((path) => path.startsWith(FOLDERS.docsApp)),
  };
}

/** The files that know no addon. */
export function renderDocsApp(
  blueprint: Blueprint,
  workspace: Workspace,
  docsApp: DocsApp,
): RenderedFile[] {
  const paths = blueprint.paths.filter((path) => !path.includes(PAGE_TOKEN));
  const { data, tokens } = createContext(workspace, docsApp);
  const dependencies = {
    docsApp: listDocsDependencies(docsApp, workspace),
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
  { addon, hasSample, page, recordName }: Page,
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
        hasSample,
      },
      tokens: { ...tokens, page },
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
      isSingle: false,
      typescript,
      buildDependencies: (target: PackageOptions) =>
        buildDependencies(workspace.manager, target),
    },
    tokens: { docsAppLocation: location, ext },
  };
}
