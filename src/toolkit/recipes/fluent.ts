// Fluent UI's upgrades.json as a recipe.
import type { Collection } from '../ast/api/collection.js';
import { z } from '../ast/api/z.js';
import { findJsxTag } from '../ast/helpers/find-jsx.js';
import { renameImport, repathImport } from '../ast/helpers/move-imports.js';
import { renameProp } from '../ast/helpers/props.js';
import { code, type PlainValue, toExpression } from '../ast/helpers/values.js';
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

const kinds: Record<string, (read: Reader) => Edit> = {
  renameImport(read) {
    const [from, to] = [
      read.text('from', 'originalImport'),
      read.text('to', 'renamedImport'),
    ];

    return {
      edit: (root) => renameImport(root, undefined, from, to),
      words: [from],
    };
  },
  renameProp(read) {
    const tag = read.text('from', 'importName');
    const [from, to] = [
      read.text('from', 'toRename'),
      read.text('to', 'replacementName'),
    ];
    const given = read.any('to', 'replacementValue') as PlainValue;

    // Text is what goes between the braces.
    const value =
      typeof given === 'string' ? (given ? code(given) : undefined) : given;

    toExpression(value);

    return {
      edit: (root) => renameProp(findJsxTag(root, tag), from, to, value),
      words: tag.split('.'),
    };
  },
  repathImport(read) {
    const [search, to] = [
      read.text('from', 'searchString'),
      read.text('to', 'replacementValue'),
    ];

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

export function fromFluent(source: Source): Recipe {
  const config = readJson(source);
  const { name, upgrades } = isRecord(config)
    ? config
    : ({} as Record<string, unknown>);
  const problems: string[] = [];

  if (!Array.isArray(upgrades))
    throw new CodemodError(
      `${source.path} needs a list of "upgrades", as in Fluent UI's upgrades.json.`,
    );

  const steps = (upgrades as unknown[]).flatMap((entry, index) => {
    const {
      name: title,
      options,
      type,
    } = isRecord(entry) ? entry : ({} as Record<string, unknown>);
    const refuse = (problem: string) =>
      problems.push(`${source.path}, upgrade ${index + 1}: ${problem}`);
    const any: Reader['any'] = (side, key) =>
      isRecord(options) && isRecord(options[side])
        ? options[side][key]
        : undefined;

    function text(side: 'from' | 'to', key: string): string {
      const value = any(side, key);

      if (typeof value !== 'string' || !value)
        refuse(`"options.${side}.${key}" must be text.`);

      return String(value);
    }

    try {
      const create = Object.hasOwn(kinds, String(type))
        ? kinds[String(type)]
        : undefined;

      if (!create)
        throw new CodemodError(
          `"type" must be one of ${Object.keys(kinds).join(', ')}.`,
        );

      const { edit, words } = create({ any, text });
      const displayName =
        typeof title === 'string' ? title : `${String(type)} ${index + 1}`;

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
    } catch (error) {
      refuse(errorMessage(error));

      return [];
    }
  });

  if (problems.length > 0) throw new CodemodError(problems.join('\n       '));

  const displayName = typeof name === 'string' ? name : source.path;

  return defineRecipe({ displayName, name: toRecipeName(displayName), steps });
}
