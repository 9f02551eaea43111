import { UsageError } from '../../toolkit/errors.js';
import type { Kind } from '../../types/index.js';

const MAX_LENGTH = 100;

/** Reserved in JavaScript, TypeScript or Ember's templates, or in use in the generated files. */
const TAKEN = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function globalThis if implements import in Infinity instanceof
  interface let NaN new null package private protected public return static super switch then this
  throw true try type typeof undefined var void while with yield
  action component each eachIn hasBlock helper log modifier mount mut outlet readonly unbound unless
  App Application assert Component Context div EmberRouter find hbs Helper hooks Modifier module Promise render Router
  name result service Service setupRenderingTest setupTest Signature test TestContext tracked`.split(
    /\s+/,
  ),
);

/** `FormInput` is `form-input`, and `Form::Input` is `form/input`. */
export function normalizeName(typed: string): string {
  const name = typed
    .trim()
    .replace(/::|\\/g, '/')
    .replace(/^\.\/|\/$/g, '')
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3-$2$4')
    .replace(/[ _]+/g, '-')
    .toLowerCase();

  const reason = [
    !name
      .split('/')
      .every((part) => /^[a-z][a-z\d]*(-[a-z\d]+)*$/.test(part)) &&
      'each part must start with a letter, and hold only the letters a to z, digits and single dashes',
    /(^|\/)(aux|con|nul|prn|com\d|lpt\d)(\/|$)/.test(name) &&
      'Windows reserves that file name',
    name.length > MAX_LENGTH && `it has more than ${MAX_LENGTH} characters`,
  ].find(Boolean);

  if (!reason) return name;

  throw new UsageError(
    `${JSON.stringify(typed)} cannot be used as a name: ${reason}. Try one like form/text-input.`,
  );
}

function toPascal(name: string): string {
  return name.replace(/(?:^|[/-])(.)/g, (_, first: string) =>
    first.toUpperCase(),
  );
}

/** What code could call it, best first. */
export function listIdentifiers(kind: Kind, name: string): string[] {
  const pascal = toPascal(name);
  const plain =
    kind === 'component' || kind === 'service'
      ? pascal
      : pascal.charAt(0).toLowerCase() + pascal.slice(1);
  const suffix = toPascal(kind);

  if (kind === 'service')
    return [pascal.replace(/(?<=.)Service$/, '') + suffix, pascal + suffix];

  return [plain, plain + suffix].filter((identifier) => !TAKEN.has(identifier));
}

/** What an .hbs template calls it. */
export function toTemplateName(kind: Kind, name: string): string {
  return kind === 'component' ? name.split('/').map(toPascal).join('::') : name;
}
