// The types of what a pattern's holes capture, read from the pattern's text.
import type { namedTypes } from 'ast-types';

type KeysOfEach<Union> = Union extends unknown ? keyof Union : never;

type NodeField = Exclude<KeysOfEach<namedTypes.ASTNode>, 'end' | 'start'>;

/**
 * A node of a type that only the run can tell. Every field can be read, and it
 * can be given to any builder.
 */
export type CapturedNode = Record<NodeField, any> & {
  start: number;
  end: number;
  [field: string]: any;
};

type CharactersOf<
  Text,
  Found = never,
> = Text extends `${infer First}${infer Rest}`
  ? CharactersOf<Rest, Found | First>
  : Found;

type NameCharacter = CharactersOf<'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_'>;

/** `'A'` for `'A, b)'`. */
type LeadingName<
  Text,
  Name extends string = '',
> = Text extends `${infer First extends NameCharacter}${infer Rest}`
  ? LeadingName<Rest, `${Name}${First}`>
  : Name;

/** The names that follow each `Sigil` in the code. */
type NamesAfter<
  Sigil extends string,
  Code,
  Found = never,
> = Code extends `${string}${Sigil}${infer Rest}`
  ? NamesAfter<Sigil, Rest, Found | LeadingName<Rest>>
  : Exclude<Found, '' | '_'>;

/**
 * What each hole stands for, by its name without `$`: a node, or for `$$$` a
 * list. Where the pattern is not a literal, each name can be used as either.
 */
export type Captures<Code extends string = string> = {
  [Name in NamesAfter<'$', Code> & string]: Name extends NamesAfter<'$$$', Code>
    ? CapturedNode[]
    : CapturedNode;
} & Record<string, CapturedNode & CapturedNode[]>;
