import { PACKAGE_PARTS } from '../record/addon-record.js';
import { receiptPathOf } from '../record/receipts.js';
import { CodemodError } from '../toolkit/errors.js';
import type { Project } from '../toolkit/project/types.js';
import type { ItemOptions } from '../types/index.js';
import {
  chooseAddon,
  type FoundAddon,
  listMembers,
  type Member,
} from '../workspace/find-addons.js';
import { findExportOf, listExportedNames } from './barrel.js';
import { findScript, openScript } from './edit-script.js';
import { listIdentifiers } from './names.js';

/** A component, helper, modifier, service or util, which may not exist yet. */
export type Item = Pick<ItemOptions, 'kind' | 'name'> &
  FoundAddon & {
    /** The name under which the barrel file exports it. */
    readonly identifier: string;
    /** Its path from `src`, without the extension, such as `components/form/input`. */
    readonly module: string;
    readonly receiptPath: string;
    readonly typescript: boolean;
  };

export function locateItem(project: Project, options: ItemOptions): Item {
  const { kind, name } = options;
  const found = chooseAddon(project, options);
  const { location } = found.addon;
  const module = `${kind}s/${name}`;
  const path = findScript(project, `${location}/src/index`);
  const barrel =
    path && openScript({ path, text: project.readText(path) ?? '' });
  const taken = barrel ? listExportedNames(barrel) : [];
  const candidates = listIdentifiers(kind, name);
  const identifier =
    (barrel && findExportOf(barrel, module)) ||
    candidates.find((candidate) => !taken.includes(candidate));

  if (!identifier)
    throw new CodemodError(
      `${path} already exports ${[...new Set(candidates)].join(' and ')}. Choose another name.`,
      { path },
    );

  return {
    ...found,
    identifier,
    kind,
    module,
    name,
    receiptPath: receiptPathOf(found.recordName, options),
    testApp: found.testApp ?? guessTestApp(project, found.addon),
    typescript: path
      ? path.endsWith('.ts')
      : project.kindOf(`${location}/tsconfig.json`) === 'file',
  };
}

/** For an addon that was not scaffolded here: the one private package with tests that uses it. */
function guessTestApp(project: Project, addon: Member): Member | undefined {
  const candidates = listMembers(project).filter(
    ({ location, manifest: { value } }) =>
      value.private &&
      { ...value.dependencies, ...value.devDependencies }[addon.name] &&
      project.kindOf(`${location}/tests`) === 'directory',
  );

  return candidates.length === 1 ? candidates[0] : undefined;
}

/** A receipt's paths start with the part, so that they hold after a package has moved. */
export function toPlace(item: Item, path: string): string {
  const part = PACKAGE_PARTS.find((name) =>
    path.startsWith(`${item[name]?.location}/`),
  );

  return part ? part + path.slice(item[part]?.location.length) : path;
}

export function fromPlace(item: Item, place: string): string | undefined {
  const part = PACKAGE_PARTS.find((name) => place.startsWith(`${name}/`));
  const location = part && item[part]?.location;

  return location && location + place.slice(part.length);
}
