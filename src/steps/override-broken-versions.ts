import { brokenVersions } from '../rendering/broken-versions.js';
import { listAllDependencies } from '../rendering/dependencies.js';
import { setJsonValue } from '../toolkit/config/set-json-value.js';
import { setYamlValue } from '../toolkit/config/set-yaml-value.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';
import { describeWorkspace } from '../workspace/describe-workspace.js';
import { listDeclaredRanges } from '../workspace/list-declared-ranges.js';
import { decides, overlaps } from '../workspace/match-override.js';
import { placeOverride } from '../workspace/place-override.js';
import { readOverrides } from '../workspace/read-overrides.js';
import { createLockSearch } from '../workspace/search-lock-file.js';

/**
 * Package managers reuse a locked version wherever a range accepts it, often
 * even where the new package declares another.
 */
export function overrideBrokenVersions(
  project: Project,
  options: Pick<Options, 'addon' | 'packageManager' | 'typescript'>,
): Change[] {
  const workspace = describeWorkspace(project, options.packageManager);
  const table = listAllDependencies(options, workspace.manager);
  const candidates = brokenVersions.filter(({ through }) => through in table);
  const search = createLockSearch(project, workspace.manager);
  const texts = new Map<string, string>();
  const notes: Change[] = [];

  for (const candidate of candidates) {
    const { broken, effect, name, parent, replacement } = candidate;
    const version = [
      ...search(name),
      // Without a lock file, a version that another package pins is preferred too.
      ...listDeclaredRanges(workspace.repository.packages, name).filter(
        (range) => /^\d/.test(range),
      ),
    ].find((own) => overlaps(own, broken));

    if (
      !version ||
      readOverrides(project, workspace.manager).some((override) =>
        decides(override, candidate),
      )
    )
      continue;

    const { keys, path } = placeOverride(project, workspace, candidate);
    const setValue = path === 'package.json' ? setJsonValue : setYamlValue;
    const text = texts.get(path) ?? project.readText(path) ?? '';

    texts.set(path, setValue({ path, text }, keys, replacement));
    notes.push({
      kind: 'note',
      message: `The workspace has ${name} ${version}, which ${effect}. An override in ${path} now gives ${parent.name} ${replacement} instead.`,
    });
  }

  return [
    ...[...texts].map(([path, text]): Change =>
      project.kindOf(path)
        ? { kind: 'edit', path, text }
        : { kind: 'create', path, content: text },
    ),
    ...notes,
  ];
}
