// The variables and types that a pattern or a replacement names, and how to spell them otherwise.
import type { Splice } from '../../../lines.js';
import { isDeclaration } from '../../names/module-uses.js';
import {
  isBlockParam,
  resolveAt,
  roleOf,
  templateNameOf,
  variableNameOf,
} from '../../names/references.js';
import { readAccess } from '../../names/referent.js';
import { NodePath } from '../../paths/path.js';
import type { Scope } from '../../paths/scope.js';
import { walk } from '../../paths/walk.js';
import { isGlimmer } from '../../syntax/kinds.js';
import type { Node, ParsedNode, Span } from '../../syntax/node.js';
import { parseHole } from './holes.js';
import {
  fileOfSnippet,
  type SnippetFile,
  spliceSnippet,
} from './parse-snippet.js';

/** One place that names a variable, a type or a hole. */
export type Occurrence = {
  readonly name: string;
  /** The fixed members that are read from it: `['b', 'c']` in `a.b.c.$D`. */
  readonly members: readonly string[];
  readonly isDeclaration: boolean;
  readonly isHole: boolean;
  readonly path: NodePath;
  /** The scope within the snippet that declares it. */
  readonly scope: Scope<NodePath> | undefined;
};

/** Stands for an occurrence's name and its first `length` members. */
export type NewSpelling = { readonly length: number; readonly text: string };

const cache = new WeakMap<readonly Node[], readonly Occurrence[]>();

/** The paths of `a.b` and `a.b.c`, for that of `a`. */
function listAccesses(path: NodePath): NodePath[] {
  const access = path.parent && readAccess(path.parent.peek());
  const isFixed =
    access &&
    access.object === path.name &&
    access.name &&
    !parseHole(access.name);

  return isFixed ? [path.parent, ...listAccesses(path.parent)] : [];
}

function listMembers(path: NodePath): string[] {
  const node = path.peek();

  if (!isGlimmer(node))
    return listAccesses(path).map(
      (each) => readAccess(each.peek())?.name as string,
    );

  const tail = templateNameOf(node)!.split('.').slice(1);
  const firstHole = tail.findIndex((name) => parseHole(name));

  return firstHole < 0 ? tail : tail.slice(0, firstHole);
}

function toOccurrence(
  path: NodePath,
  name: string,
  { start }: Span,
): Occurrence {
  const scope = resolveAt(path, name);
  const [declaration] =
    scope?.getBindings()[name] ?? scope?.getTypes()[name] ?? [];

  return {
    isDeclaration: isDeclaration(path),
    isHole: parseHole(name) !== undefined,
    members: listMembers(path),
    name,
    path,
    // The code around the snippet declares a name too.
    scope:
      scope && (declaration?.peek().start ?? -1) >= start ? scope : undefined,
  };
}

export function listOccurrences(nodes: readonly Node[]): readonly Occurrence[] {
  const file = fileOfSnippet(nodes);
  const known = cache.get(nodes);

  if (known || !file) return known ?? [];

  const found: Occurrence[] = [];
  const { end, start } = file.span;

  walk(new NodePath(file.program), (node, getPath) => {
    const name = variableNameOf(node);

    if (!name || node.start! < start || node.start! >= end) return;
    if (isGlimmer(node) ? !isBlockParam(getPath(), name) : roleOf(getPath()))
      found.push(toOccurrence(getPath(), name, file.span));
  });
  cache.set(nodes, found);

  return found;
}

function spliceInTemplate(
  { members, name, path }: Occurrence,
  { length, text }: NewSpelling,
  file: SnippetFile,
): Splice[] {
  const node = path.peek() as ParsedNode;
  const old = [name, ...members.slice(0, length)].join('.');
  const block = path.name === 'path' ? path.parent.peek() : undefined;
  const starts: number[] = [node.tag ? node.start + 1 : node.start];

  if (node.tag && !node.selfClosing && file.text[node.end - 2] !== '/')
    starts.push(file.text.lastIndexOf(`</${old}`, node.end - 1) + 2);
  if (block?.type === 'GlimmerBlockStatement')
    starts.push(file.text.lastIndexOf(`/${old}`, block.end! - 1) + 1);

  return starts.map((start) => ({ start, end: start + old.length, text }));
}

function spliceInScript(
  { name, path }: Occurrence,
  { length, text }: NewSpelling,
): Splice {
  const { start } = path.peek() as ParsedNode;
  const last = length > 0 ? listAccesses(path)[length - 1] : undefined;
  const holder = path.name === 'left' ? path.parent.parent : path.parent;
  const isShorthand =
    holder.peek().shorthand && (holder.peek().key as Node).start === start;

  return {
    start,
    end: last?.peek().end ?? start + name.length,
    text: isShorthand ? `${name}: ${text}` : text,
  };
}

/** The snippet's code with other spellings. `undefined` where `spell` changes none. */
export function respell(
  nodes: readonly Node[],
  spell: (occurrence: Occurrence) => NewSpelling | undefined,
): string | undefined {
  const file = fileOfSnippet(nodes);
  const splices = listOccurrences(nodes).flatMap((occurrence) => {
    const spelling = occurrence.isHole ? undefined : spell(occurrence);
    const { members, name, path } = occurrence;

    if (!spelling || !file) return [];
    if (
      spelling.text === [name, ...members.slice(0, spelling.length)].join('.')
    )
      return [];

    return isGlimmer(path.peek())
      ? spliceInTemplate(occurrence, spelling, file)
      : spliceInScript(occurrence, spelling);
  });

  return file && splices.length > 0
    ? spliceSnippet(
        file,
        splices.sort((a, b) => a.start - b.start),
      )
    : undefined;
}
