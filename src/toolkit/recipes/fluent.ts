// Fluent UI's upgrades.json as a recipe.
import type { Collection } from '../ast/facade/collection.js';
import { z } from '../ast/facade/z.js';
import { findJsxTag } from '../ast/facade/helpers/find-jsx.js';
import { repathImport } from '../ast/facade/helpers/move-imports.js';
import { renameProp } from '../ast/facade/helpers/props.js';
import { renameImport } from '../ast/edit/rename-import.js';
import {
  code,
  type PlainValue,
  toExpression,
} from '../ast/facade/helpers/values.js';
import type { Source } from '../code-frame.js';
import { isRecord } from '../config/key-path.js';
import { readJson } from '../config/parse-json.js';
import { CodemodError, errorMessage } from '../errors.js';
import { defineRecipe, toRecipeName } from './define-recipe.js';
import type { Recipe } from './types.js';

type Reader = {
  text(side: 'from' | 'to', key: string): string;
  any(side: 'from' | 'to', key: string): unknown;
};
type Edit = {
  readonly edit: (root: Collection) => unknown;
  readonly words?: string[];
};

/** Text is the code that goes between the braces. An empty text keeps the prop's value. */
function toPropValue(given: PlainValue): PlainValue {
  if (typeof given !== 'string') return given;

  return given ? code(given) : undefined;
}

const kinds: Record<string, (read: Reader) => Edit> = {
  renameImport(read) {
    const from = read.text('from', 'originalImport');
    const to = read.text('to', 'renamedImport');

    return {
      edit: (root) => renameImport(root, undefined, from, to),
      words: [from],
    };
  },
  renameProp(read) {
    const tag = read.text('from', 'importName');
    const from = read.text('from', 'toRename');
    const to = read.text('to', 'replacementName');
    const value = toPropValue(read.any('to', 'replacementValue') as PlainValue);

    // A value that is not valid code fails now, and not in each file.
    toExpression(value);

    return {
      edit: (root) => renameProp(findJsxTag(root, tag), from, to, value),
      words: tag.split('.'),
    };
  },
  repathImport(read) {
    const search = read.text('from', 'searchString');
    const to = read.text('to', 'replacementValue');

    if (!read.any('from', 'isRegex'))
      return {
        edit: (root) => repathImport(root, search, to),
        words: [search],
      };

    const [, body = search, flags] = /^\/(.*)\/([a-z]*)$/s.exec(search) ?? [];
    const pattern = new RegExp(body, flags);

    // The pattern only chooses the imports. The whole name is replaced.
    return { edit: (root) => repathImport(root, pattern, () => to) };
  },
};

function fieldsOf(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}

function createReader(
  options: unknown,
  refuse: (problem: string) => void,
): Reader {
  const any: Reader['any'] = (side, key) =>
    fieldsOf(fieldsOf(options)[side])[key];

  return {
    any,
    text(side, key) {
      const value = any(side, key);

      if (typeof value !== 'string' || !value)
        refuse(`"options.${side}.${key}" must be text.`);

      return String(value);
    },
  };
}

/** One entry of "upgrades" as a recipe. */
function readUpgrade(
  entry: unknown,
  index: number,
  refuse: (problem: string) => void,
): Recipe {
  const { name, options, type } = fieldsOf(entry);
  const kind = String(type);
  const create = Object.hasOwn(kinds, kind) ? kinds[kind] : undefined;

  if (!create)
    throw new CodemodError(
      `"type" must be one of ${Object.keys(kinds).join(', ')}.`,
    );

  const { edit, words } = create(createReader(options, refuse));
  const displayName = typeof name === 'string' ? name : `${kind} ${index + 1}`;

  return defineRecipe({
    displayName,
    name: toRecipeName(displayName),
    steps: [
      {
        transform(file) {
          const root = z(file.source);

          edit(root);

          return root.toSource();
        },
        words,
      },
    ],
  });
}

export function fromFluent(source: Source): Recipe {
  const { name, upgrades } = fieldsOf(readJson(source));
  const problems: string[] = [];
  const steps: Recipe[] = [];

  if (!Array.isArray(upgrades))
    throw new CodemodError(
      `${source.path} needs a list of "upgrades", as in Fluent UI's upgrades.json.`,
    );

  for (const [index, entry] of upgrades.entries()) {
    const refuse = (problem: string) =>
      problems.push(`${source.path}, upgrade ${index + 1}: ${problem}`);

    try {
      steps.push(readUpgrade(entry, index, refuse));
    } catch (error) {
      refuse(errorMessage(error));
    }
  }

  if (problems.length > 0) throw new CodemodError(problems.join('\n       '));

  const displayName = typeof name === 'string' ? name : source.path;

  return defineRecipe({ displayName, name: toRecipeName(displayName), steps });
}
