// Says in plain words what a learned transform matches, and what it assumes.
import { HOLE } from '../../toolkit/ast/edit/pattern/holes.js';
import type { Import } from '../../toolkit/modules/read-imports.js';
import type { ImportEdit } from './import-diff.js';
import { printImport } from './imports.js';
import type { Condition, LearnedRule, ValueKind } from './learned-rule.js';
import type { TransformParts } from './print-transform.js';

const KINDS: Readonly<Record<ValueKind, string>> = {
  array: 'an array literal',
  boolean: 'true or false',
  notObject: 'anything but an object literal',
  number: 'a number literal',
  string: 'a string literal',
};

function toCode(text: string): string {
  return `\`${text.replace(/\s*\n\s*/g, ' ')}\``;
}

function describeImport({ name, source }: Import): string {
  return ['', '*', 'default'].includes(name) ? source : `${name} of ${source}`;
}

function describeCondition(condition: Condition): string {
  if (condition.kind === 'inDefaultExport')
    return 'It must be a member of the default export.';
  if (condition.kind !== 'origin')
    return `${condition.hole} must be ${KINDS[condition.kind]}.`;

  const { hole, name, pattern } = condition;

  return `${hole} must come from ${toCode(pattern)}${name ? `, or be called ${name} where the file does not show its value` : ''}.`;
}

function describeAction({
  operation,
  pattern,
  replacement,
}: LearnedRule): string {
  const [before, after] = [pattern, replacement].map(toCode);

  return {
    insertAfter: `It inserts ${after} after ${before}.`,
    insertBefore: `It inserts ${after} before ${before}.`,
    remove: `It removes ${before}.`,
    replace: `It replaces ${before} with ${after}.`,
  }[operation];
}

function describeRule(rule: LearnedRule): string {
  const {
    conditions,
    fixedLiterals,
    fixedReceivers,
    imports,
    newImports,
    pattern,
  } = rule;
  const free = [...new Set(pattern.match(new RegExp(HOLE, 'g')))].filter(
    (hole) => !conditions.some((condition) => condition.hole === hole),
  );
  const goesBySpelling =
    imports.length === 0 && !conditions.some(({ kind }) => kind === 'origin');

  return [
    describeAction(rule),
    ...(free.length > 0
      ? [`It assumes that ${free.join(', ')} may be any code, of any type.`]
      : []),
    ...conditions.map(describeCondition),
    ...imports.map(
      (item) =>
        `${item.local} must be ${describeImport(item)}, under any name.`,
    ),
    ...(goesBySpelling
      ? [
          'It goes by spelling, since the example imports none of these names from a package.',
        ]
      : []),
    ...newImports.map(
      (item) =>
        `It adds ${toCode(printImport(item))} where needed${item.source.startsWith('.') ? ', and takes that path to start at the root' : ''}.`,
    ),
    ...fixedReceivers.map(
      (name) =>
        `It only fits where the object is called ${name}. If any object is meant, add an example with another.`,
    ),
    ...fixedLiterals.map(
      (text) =>
        `It only fits ${text}. If any value is meant, add an example with another.`,
    ),
  ].join('\n  ');
}

function describeImportEdit(edit: ImportEdit): string {
  const item = describeImport(edit.item);

  switch (edit.kind) {
    case 'add':
      return `It adds ${toCode(printImport(edit.item))}.`;
    case 'move':
      return `It moves the import of ${item} to ${describeImport(edit.to)}. The module's other names stay.`;
    case 'remove':
      return `It removes the import of ${item}, where that is unused.`;
    case 'rename':
      return `It renames ${item} to ${edit.to.name}, with all its uses.`;
    case 'repath':
      return `It assumes that all of ${edit.item.source} is now ${edit.to.source}.`;
  }
}

/** One note for each rule, and one for each change of an import. */
export function describeTransform({
  imports,
  rules,
}: TransformParts): string[] {
  return [...rules.map(describeRule), ...imports.map(describeImportEdit)];
}
