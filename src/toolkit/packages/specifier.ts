import * as libraries from '../libraries.js';

/** What stands after a dependency's name in package.json, a catalog or an override. */
export type Specifier = {
  /** `link` is all that neither a registry nor the workspace supplies: a path, a URL, git. */
  readonly kind: 'link' | 'registry' | 'workspace';
  /** The package's real name, where this is an alias. */
  readonly alias: string | undefined;
  /** What precedes the range, such as `npm:kit@`. `undefined` where another range cannot be put in. */
  readonly prefix: string | undefined;
  /** A range or a tag. Empty where there is none. */
  readonly range: string;
};

const PROTOCOL =
  /^(?:(npm|workspace):(?:((?:@[\w.-]+\/)?\w[\w.-]*)@|(@[\w.-]+\/[\w.-]+|[a-z][\w.-]*)$)?)?(.*)$/s;

/** Yarn's `patch:kit@npm%3A1.0.0#./kit.patch`. */
const PATCH = /^patch:(?:@[^/]+\/)?[^@]+@([^#]+)#/;

export function parseSpecifier(text: string): Specifier {
  const patched = PATCH.exec(text)?.[1];

  // A patch is for one version.
  if (patched !== undefined)
    return {
      ...parseSpecifier(new URLSearchParams(`=${patched}`).get('') ?? ''),
      prefix: undefined,
    };

  const [, protocol, named, bare, rest = ''] = PROTOCOL.exec(text) ?? [];
  const range = rest.trim();
  const alias = named ?? bare;
  const isRange = /^[\w^~-]*$/.test(range) || isValidRange(range);
  const prefix = text.slice(0, text.length - rest.length) + (bare ? '@' : '');

  if (isRange)
    return {
      alias,
      kind: protocol === 'workspace' ? 'workspace' : 'registry',
      prefix,
      range,
    };

  return {
    alias,
    kind: protocol === 'workspace' ? 'workspace' : 'link',
    prefix: undefined,
    range: '',
  };
}

function isValidRange(range: string): boolean {
  return libraries.semver().validRange(range) !== null;
}

/** The lowest version that a specifier allows. `undefined` where it names none, as `*` or a tag. */
export function lowestVersionOf(text: string): string | undefined {
  const { range } = parseSpecifier(text);

  return /\d/.test(range) && isValidRange(range)
    ? libraries.semver().minVersion(range)?.version
    : undefined;
}
