import { editSource } from '../../scaffolder/migration/edit-source.js';
import { readSource } from '../../scaffolder/migration/files.js';
import { relocatePattern } from '../../scaffolder/migration/layout.js';
import { z } from '../../toolkit/ast/api/z.js';
import type { Source } from '../../toolkit/code-frame.js';
import { childOf } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';
import type {
  Migration,
  MigrationChange,
} from '../../scaffolder/migration/types.js';

const IGNORE_FILE = /^\.(eslint|git|prettier|stylelint)ignore$/;

const CONFIG =
  /^(\.(eslint|prettier|stylelint|template-lint)rc|(eslint|prettier|stylelint)\.config)\.[cm]?js$/;

/** Each package now has these folders. */
const OUTPUT = /^\/?(declarations|dist|node_modules|tmp)\/?$/;

/** The lint configs and ignore files stay, and their paths follow the files. */
export function updateLintConfigs(
  project: Project,
  migration: Migration,
): MigrationChange[] {
  const folder = migration.source === '.' ? '.' : migration.addon.location;

  const follow = (pattern: string) =>
    relocatePattern(pattern, folder, migration);

  return project.list(folder).flatMap(({ isLink, name }) => {
    const isConfig = CONFIG.test(name);
    const source =
      !isLink &&
      (isConfig || IGNORE_FILE.test(name)) &&
      readSource(project, childOf(folder, name));

    if (!source) return [];

    return isConfig
      ? (updateConfig(source, follow) ?? [])
      : updateIgnoreFile(source, follow, folder === '.');
  });
}

function updateIgnoreFile(
  { path, text }: Source,
  follow: (pattern: string) => string,
  isRoot: boolean,
): MigrationChange {
  const eol = text.includes('\r\n') ? '\r\n' : '\n';
  const followed = text.replace(/^[^#\r\n].*$/gm, follow);
  const added = [
    ...['declarations', 'dist', 'dist-tests', 'tmp'].map((name) => `${name}/`),
    '/.addon-repo/',
  ];

  // Each package has a .gitignore of its own.
  return {
    kind: 'edit',
    path,
    text:
      isRoot && path !== '.gitignore'
        ? [followed.trimEnd(), '', '# generated', ...added, ''].join(eol)
        : followed,
  };
}

function updateConfig(
  source: Source,
  follow: (pattern: string) => string,
): MigrationChange | undefined {
  return editSource(source, (root) => {
    for (const path of root.find(z.Literal).paths()) {
      const { node, parent } = path;

      if (typeof node.value !== 'string') continue;
      if (parent?.node.type !== 'ArrayExpression') continue;

      const [, output] = OUTPUT.exec(node.value) ?? [];

      node.value = output
        ? `**/${output === 'dist' ? 'dist{,-tests}' : output}/`
        : follow(node.value);
    }

    return true;
  });
}
