import fs from 'node:fs';
import { join, resolve } from 'node:path';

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
  readonly folder: string;
  readonly force: boolean;
  readonly target: string;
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

/** Renders a folder of templates. A project without a tsconfig.json gets JavaScript. */
export async function addNewFiles(
  project: Project,
  context: StepContext,
  { folder, force, target, values }: NewFiles,
): Promise<RecipeChange[]> {
  if (!fs.existsSync(folder) || !fs.statSync(folder).isDirectory())
    throw new CodemodError(`The templatePath, ${folder}, is not a folder.`);

  const changes: RecipeChange[] = [];

  for (const template of openBlueprint(folder).paths) {
    const dropsTypes =
      /(?<!\.d)\.tsx?$/.test(template) && !project.kindOf('tsconfig.json');
    const name = fillIn(
      dropsTypes ? template.replace(/\.tsx?$/, '.js') : template,
      values,
    );
    const path = relativeTo(project.root, resolve(project.root, target, name));
    const content = render(
      template,
      fs.readFileSync(join(folder, template)),
      values,
      dropsTypes,
    );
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
      ...(fs.statSync(join(folder, template)).mode & 0o100
        ? { mode: 0o755 }
        : {}),
    });
  }

  return changes;
}
