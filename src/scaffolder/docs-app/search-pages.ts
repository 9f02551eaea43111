import type { Project } from '../../toolkit/project/types.js';
import type { PackageOptions } from '../../types/index.js';

/** The docs app's Markdown files whose text passes a test. */
export function searchPages(
  project: Project,
  docsApp: PackageOptions,
  test: (text: string) => boolean,
): string[] {
  const search = (folder: string): string[] =>
    project.list(folder).flatMap(({ isLink, kind, name }) => {
      const path = `${folder}/${name}`;

      if (isLink) return [];
      if (kind === 'directory') return search(path);

      return name.endsWith('.md') && test(project.readText(path) ?? '')
        ? path
        : [];
    });

  return search(`${docsApp.location}/pages`);
}

/** Whether a page has the package, or a module of it, in quotes as an import does. */
export function namesPackage(text: string, name: string): boolean {
  return text.split(/['"]/).some((part) => `${part}/`.startsWith(`${name}/`));
}
