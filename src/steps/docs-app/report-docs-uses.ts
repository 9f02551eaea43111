import { findDocsApp } from '../../scaffolder/docs-app/find-docs-app.js';
import {
  namesPackage,
  searchPages,
} from '../../scaffolder/docs-app/search-pages.js';
import { locateItem } from '../../scaffolder/generators/locate-item.js';
import type { WithRepository } from '../../scaffolder/workspace/describe-repository.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { ItemOptions } from '../../types/index.js';

/** Names the pages whose demos seem to import what `destroy` has deleted. */
export function reportDocsUses(
  project: Project,
  options: WithRepository<ItemOptions>,
): Change[] {
  const docsApp = findDocsApp(project);

  if (!docsApp) return [];

  const { addon, identifier } = locateItem(project, options);
  const isUse = (text: string) =>
    namesPackage(text, addon.name) &&
    text.split(/[^\w$]+/).includes(identifier);

  return searchPages(project, docsApp, isUse).map((path) => ({
    kind: 'note',
    message: `${path} may still use ${identifier}.`,
  }));
}
