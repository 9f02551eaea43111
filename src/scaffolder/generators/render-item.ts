import { posix } from 'node:path';

import {
  type Blueprint,
  renderBlueprint,
  type RenderedFile,
} from '../../toolkit/blueprint/render-blueprint.js';
import {
  decodeText,
  detectEncoding,
  encodeText,
  isText,
} from '../../toolkit/encoding.js';
import type { Project } from '../../toolkit/project/types.js';
import type { ItemOptions } from '../../types/index.js';
import { openBuiltInBlueprint } from '../rendering/choose-blueprint.js';
import { createPackageContext } from '../rendering/context.js';
import { FOLDERS } from '../rendering/render-part.js';
import { describeWorkspace } from '../workspace/describe-workspace.js';
import { describeTest } from './describe-test.js';
import { kinds } from './kinds.js';
import { listSources } from './list-sources.js';
import type { Item } from './locate-item.js';
import { followNeighbours } from './style/follow-neighbours.js';
import { readFormatting } from './style/prettier-config.js';
import { restyle } from './style/restyle.js';
import { describeStylesheet } from './stylesheet.js';

export type Variant = Pick<ItemOptions, 'hasStyles' | 'isClass'>;

/** One package's share of a kind's blueprint. */
type Part = {
  /** What `__name__` stands for. */
  readonly fileName: string;
  /** A folder of the blueprint, and the one that this package has in its place. */
  readonly folders: readonly [string, string];
  readonly hasTemplateTag: boolean;
  readonly location: string;
  readonly prefix: string;
  readonly typescript: boolean;
};

/** A colocated template reaches the class names only through its class. */
export function isWrittenAsClass(
  item: Item,
  { hasStyles, isClass }: Variant,
): boolean {
  return Boolean(
    isClass || (hasStyles && item.componentFormat === 'colocated'),
  );
}

/** The workspace's own, unless it was ejected before there was that kind, or `--styles`. */
export function chooseItemBlueprint(
  own: Blueprint,
  { hasStyles, kind }: Pick<ItemOptions, 'hasStyles' | 'kind'>,
): Blueprint {
  const isCovered = own.paths.some(
    (path) =>
      path.startsWith(`${FOLDERS.generate}${kind}/`) &&
      (!hasStyles || path.includes('__stylesExt__')),
  );

  return isCovered ? own : openBuiltInBlueprint();
}

export function renderItem(
  project: Project,
  item: Item,
  variant: Variant,
): RenderedFile[] {
  const { addon, componentFormat, hasNamedExport, identifier } = item;
  const { kind, name, testApp } = item;
  const kindPrefix = `${FOLDERS.generate}${kind}/`;
  const blueprint = chooseItemBlueprint(item.repository.blueprint, {
    ...variant,
    kind,
  });
  const styles = variant.hasStyles
    ? describeStylesheet(project, item)
    : undefined;
  const isClass = isWrittenAsClass(item, variant);
  const workspace = describeWorkspace(project, item.repository);
  const { app, fileName, importLine, test } = describeTest(project, item);

  function render(part: Part): RenderedFile[] {
    const { folders, hasTemplateTag, location, typescript } = part;
    const paths = blueprint.paths.filter((path) =>
      path.startsWith(kindPrefix + part.prefix),
    );
    const { data, tokens } = createPackageContext(workspace, {
      addon,
      testApp: testApp ?? addon,
      typescript,
    });
    const values = {
      componentFormat,
      hasNamedExport,
      identifier,
      importLine,
      isClass,
      name,
    };
    const templateExt = `${hasTemplateTag ? 'g' : ''}${typescript ? 'ts' : 'js'}`;
    const { printWidth = 80 } = readFormatting(
      project,
      posix.join(location, folders[1], `index.${templateExt}`),
    );

    const files = renderBlueprint(
      { ...blueprint, paths },
      {
        data: { ...data, ...values, printWidth, styles, test },
        tokens: {
          ...tokens,
          name: part.fileName,
          stylesDeclarationExt: styles?.declarationExtension ?? '',
          stylesExt: styles?.extension ?? '',
          templateExt,
        },
      },
    ).map((file) => {
      const path = file.path.slice(`${kindPrefix}${location}/`.length);
      const [from, to] = folders;

      return {
        ...file,
        path: posix.join(
          location,
          path.startsWith(`${from}/`) ? to + path.slice(from.length) : path,
        ),
      };
    });

    return followStyle(
      project,
      files,
      posix.join(
        location,
        part.prefix === FOLDERS.addon ? folders[1] : 'tests',
      ),
    );
  }

  const source = render({
    fileName: item.stem.slice(kinds[kind].folder.length + 1),
    folders: ['src', item.rollup?.srcDir ?? 'src'],
    hasTemplateTag: componentFormat === 'template-tag',
    location: addon.location,
    prefix: FOLDERS.addon,
    typescript: item.typescript,
  });

  if (!testApp || !app || !test) return source;

  return [
    ...source,
    ...render({
      fileName,
      folders: ['tests/rendering', `tests/${app.renderingFolder}`],
      hasTemplateTag: app.hasTemplateTag,
      location: testApp.location,
      prefix: FOLDERS.testApp,
      typescript: app.typescript ?? item.typescript,
    }),
  ];
}

/** @param folder Holds the files whose habits count. */
function followStyle(
  project: Project,
  files: readonly RenderedFile[],
  folder: string,
): RenderedFile[] {
  const isScript = (path: string) => /(?<!\.d)\.g?[jt]s$/.test(path);
  const neighbours = listSources(project, folder)
    .filter((path) => isScript(path) && !files.some((own) => own.path === path))
    .map((path) => ({ path, text: project.readText(path) ?? '' }));

  return files.map((file) => {
    const { content, path } = file;

    if (!isText(content)) return file;

    const draft = { path, text: decodeText(content, path) };
    const text = isScript(path)
      ? followNeighbours(draft, neighbours)
      : draft.text;
    const styled = restyle({ path, text }, readFormatting(project, path));

    return { ...file, content: encodeText(styled, detectEncoding(content)) };
  });
}
