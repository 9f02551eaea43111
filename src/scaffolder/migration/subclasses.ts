// Whether a class may get a subclass. Only the uses that are known to make none are ruled out.
import { isDeepStrictEqual } from 'node:util';

import {
  listModuleUses,
  skipWrappers,
} from '../../toolkit/ast/names/module-uses.js';
import { findReferences, roleOf } from '../../toolkit/ast/names/references.js';
import { readAccess } from '../../toolkit/ast/names/referent.js';
import type { NodePath } from '../../toolkit/ast/paths/path.js';
import {
  isGlimmer,
  isIdentifier,
  oneOf,
} from '../../toolkit/ast/syntax/kinds.js';
import type { Module } from '../../toolkit/modules/read-module.js';
import type { Script } from '../../toolkit/modules/script.js';
import {
  calleeNameOf,
  keyOf,
  lastNameOf,
  syntaxAt,
} from '../../toolkit/modules/syntax.js';

/** `listPassedNames` follows what these pass on. */
const exportsByName = oneOf('ExportDefaultDeclaration', 'ExportSpecifier');

/** Members that lead to the class or to a new one, also where they are not called. */
const CLASS_MEMBERS = ['extend', 'prototype'];

function isHarmlessMember(access: NodePath, name: string | undefined): boolean {
  if (name === undefined || CLASS_MEMBERS.includes(name)) return false;
  if (access.name !== 'callee') return true;

  // It gives the class back.
  return (
    name === 'reopenClass' &&
    access.parent.parent.peek().type === 'ExpressionStatement'
  );
}

function isHarmless(script: Script, use: NodePath): boolean {
  if (isGlimmer(use.peek())) return true;
  if (isIdentifier(use.peek()) && roleOf(use) === 'type') return true;

  const path = skipWrappers(use);
  const parent = syntaxAt(path.parent);
  const access = readAccess(path.parent.peek());

  if (access && access.object === path.name)
    return isHarmlessMember(path.parent, access.name);

  switch (parent.type) {
    case 'BinaryExpression':
    case 'TSTypeQuery':
      return true;
    case 'CallExpression':
      return calleeNameOf(parent) === 'ensureSafeComponent';
    // A field that no script reads is for the template.
    case 'PropertyDefinition':
      return script
        .find('MemberExpression')
        .every((member) => lastNameOf(member) !== keyOf(parent));
    default:
      return exportsByName(path.parent.peek());
  }
}

/** Whether a module may make a subclass of what it takes as `name` from another. */
export function maySubclass(
  module: Module,
  source: string,
  name: string,
): boolean {
  const { exports, links, references } = module;
  const isStatic = (place: { start: number }) =>
    links.some(({ end, start }) => start <= place.start && place.start < end);
  const own = references.filter(({ specifier }) => specifier === source);
  const passesWhole = [...exports.names.values()].some(
    (each) =>
      each.kind === 'module' &&
      each.source === source &&
      each.members.length === 0,
  );

  if (passesWhole || own.length === 0) return true;
  if (own.some((place) => !place.isType && !isStatic(place))) return true;

  const script = module.script();

  return listModuleUses(script.path, (each) => each === source).some(
    ({ kind, members, path }) => {
      if (kind !== 'value') return false;
      if (members.length === 0)
        return readAccess(path.parent.peek())?.name === undefined;

      return (
        members.length === 1 && members[0] === name && !isHarmless(script, path)
      );
    },
  );
}

/** Whether a module may make a subclass of its own default export. */
export function maySubclassItself(module: Module): boolean {
  const exported = module.exports.names.get('default');

  if (exported?.kind !== 'local') return false;

  const script = module.script();
  const { scope } = script.path;
  const declarations = scope.getBindings()[exported.name] ?? [];

  return findReferences(scope, exported.name).some(
    (path) => !declarations.includes(path) && !isHarmless(script, path),
  );
}

/** `default`, and the other names under which a module exports that value. */
export function listOwnNames({ exports }: Module): string[] {
  const exported = exports.names.get('default');

  return [...exports.names.keys()].filter((name) =>
    isDeepStrictEqual(exports.names.get(name), exported),
  );
}

/** The names under which a module passes on what it takes as `name` from another. */
export function listPassedNames(
  { exports }: Module,
  source: string,
  name: string,
): string[] {
  const isStarred = name !== 'default' && exports.stars.includes(source);
  const listed = [...exports.names]
    .filter(
      ([, own]) =>
        own.kind === 'module' &&
        own.source === source &&
        own.members[0] === name,
    )
    .map(([own]) => own);

  return isStarred ? [name, ...listed] : listed;
}
