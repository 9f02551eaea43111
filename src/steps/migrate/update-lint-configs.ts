import { editSource } from '../../scaffolder/migration/edit-source.js';
import { readSource } from '../../scaffolder/migration/files.js';
import {
  relocatePattern,
  V1_INDEX,
} from '../../scaffolder/migration/layout.js';
import { breakLists } from '../../scaffolder/migration/list-layout.js';
import type { Migration } from '../../scaffolder/migration/types.js';
import { z } from '../../toolkit/ast/facade/z.js';
import type { Source } from '../../toolkit/code-frame.js';
import { Script } from '../../toolkit/modules/script.js';
import { isStringNode } from '../../toolkit/modules/syntax.js';
import { childOf } from '../../toolkit/project/paths.js';
import type { Change, Project } from '../../toolkit/project/types.js';

const IGNORE_FILE = /^\.(eslint|git|prettier|stylelint)ignore$/;

const CONFIG =
  /^(\.(eslint|prettier|stylelint|template-lint)rc|(eslint|prettier|stylelint)\.config)\.[cm]?js$/;

const BUILT = ['declarations', 'dist', 'dist-tests', 'tmp'];

/** Each package now has these folders. */
const OUTPUT = /^\/?(declarations|dist|node_modules|tmp)\/?$/;

/** The lint configs and ignore files stay, and their paths follow the files. */
export function updateLintConfigs(
  project: Project,
  migration: Migration,
): Change[] {
  const folder = migration.source === '.' ? '.' : migration.addon.location;
  const follow = (pattern: string) =>
    relocatePattern(pattern, folder, migration);
  const isGone = (pattern: string) =>
    pattern.endsWith(V1_INDEX) &&
    !project.kindOf(`${migration.addon.location}/${V1_INDEX}`);

  return project.list(folder).flatMap(({ isLink, name }) => {
    const isConfig = CONFIG.test(name);
    const source =
      !isLink &&
      (isConfig || IGNORE_FILE.test(name)) &&
      readSource(project, childOf(folder, name));

    if (!source) return [];

    return isConfig
      ? (updateConfig(source, follow, isGone) ?? [])
      : updateIgnoreFile(source, follow, folder === '.');
  });
}

function updateIgnoreFile(
  { path, text }: Source,
  follow: (pattern: string) => string,
  isRoot: boolean,
): Change {
  const eol = text.includes('\r\n') ? '\r\n' : '\n';
  const followed = text.replace(/^[^#\r\n].*$/gm, follow);
  const added = [...BUILT.map((name) => `${name}/`), '/.addon-repo/'];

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
  isGone: (pattern: string) => boolean,
): Change | undefined {
  function update(pattern: string): string[] {
    const [, output] = OUTPUT.exec(pattern) ?? [];

    if (!output) return [follow(pattern)];

    return (output === 'dist' ? BUILT : [output]).map((name) => `**/${name}/`);
  }

  const edit = editSource(source, (root) => {
    for (const list of new Script(root).find('ArrayExpression')) {
      const seen = new Set<string>();
      const given = list.elements;

      list.elements = given.flatMap((element) => {
        if (!isStringNode(element)) return element;

        const pattern = element.value;
        const updated = update(pattern);

        if (updated.join() === pattern) return element;

        const [first, ...others] = updated.filter(
          (own) => !seen.has(own) && !(isGone(own) && given.length > 1),
        );

        if (first === undefined) return [];

        for (const own of [first, ...others]) seen.add(own);
        element.value = first;

        return [
          element,
          ...others.map((own) => z.literal(own) as typeof element),
        ];
      });
    }

    return true;
  });

  return edit && { ...edit, text: breakLists(edit.text, source.text) };
}
