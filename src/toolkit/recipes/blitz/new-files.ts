import fs from 'node:fs';
import { basename, join, resolve } from 'node:path';

import { openBlueprint } from '../../blueprint/render-blueprint.js';
import {
  decodeText,
  detectEncoding,
  encodeText,
  isText,
} from '../../encoding.js';
import { CodemodError } from '../../errors.js';
import { relativeTo } from '../../project/paths.js';
import type { Project } from '../../project/types.js';
import * as libraries from '../../libraries.js';
import type { OptionValues, RecipeChange, StepContext } from '../types.js';
import { fillIn, resolveConditions } from './template.js';

type NewFiles = {
  readonly force: boolean;
  readonly target: string;
  readonly templatePath: string;
  readonly values: OptionValues;
};

function render(
  path: string,
  bytes: Uint8Array,
  values: OptionValues,
  dropsTypes: boolean,
): Uint8Array {
  if (!isText(bytes)) return bytes;

  let text = decodeText(bytes, path);

  if (/\.[jt]sx?$/.test(path)) text = resolveConditions({ path, text }, values);
  text = fillIn(text, values);

  if (dropsTypes)
    text = libraries.sucrase().transform(text, {
      disableESTransforms: true,
      filePath: path,
      jsxRuntime: 'preserve',
      transforms: path.endsWith('x') ? ['typescript', 'jsx'] : ['typescript'],
    }).code;

  return encodeText(text, detectEncoding(bytes));
}

/** Each template's file, and where it goes. A lone file's target is its new path, unless that is a folder. */
function listTemplates(
  project: Project,
  { target, templatePath }: NewFiles,
): { destination: string; source: string }[] {
  const stats = fs.statSync(templatePath, { throwIfNoEntry: false });

  if (!stats)
    throw new CodemodError(
      `The templatePath, ${templatePath}, does not exist.`,
    );
  if (stats.isDirectory())
    return openBlueprint(templatePath).paths.map((path) => ({
      destination: join(target, path),
      source: join(templatePath, path),
    }));

  const kind = project.kindOf(
    relativeTo(project.root, resolve(project.root, target)),
  );
  const isFolder = kind === 'directory' || /[\\/]$/.test(target);

  return [
    {
      destination: isFolder ? join(target, basename(templatePath)) : target,
      source: templatePath,
    },
  ];
}

/** Renders a template, or a folder of them. A project without a tsconfig.json gets JavaScript. */
export async function addNewFiles(
  project: Project,
  context: StepContext,
  files: NewFiles,
): Promise<RecipeChange[]> {
  const { force, values } = files;
  const changes: RecipeChange[] = [];

  for (const { destination, source } of listTemplates(project, files)) {
    const dropsTypes =
      /(?<!\.d)\.tsx?$/.test(source) && !project.kindOf('tsconfig.json');
    const name = fillIn(
      dropsTypes ? destination.replace(/\.tsx?$/, '.js') : destination,
      values,
    );
    const path = relativeTo(project.root, resolve(project.root, name));
    const content = render(source, fs.readFileSync(source), values, dropsTypes);
    const present = project.read(path);

    if (present && Buffer.compare(present, content) === 0) continue;

    if (present && !force) {
      const question = `${path} exists with other content, which --force overwrites. What should happen to it?`;

      if ((await context.choose(question, ['keep', 'overwrite'])) === 'keep')
        continue;
    }

    changes.push({
      kind: 'write',
      path,
      content,
      ...(fs.statSync(source).mode & 0o100 ? { mode: 0o755 } : {}),
    });
  }

  return changes;
}
