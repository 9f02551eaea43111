import type { Module } from '../../toolkit/modules/read-module.js';
import { Script } from '../../toolkit/modules/script.js';
import {
  argumentsOf,
  calleeNameOf,
  lastNameOf,
} from '../../toolkit/modules/syntax.js';

/** Whether a script may make a subclass of what it imports under `name` from a module. */
export function maySubclass(
  script: Script,
  source: string,
  name: string,
): boolean {
  const parents = script
    .find('ClassDeclaration', 'ClassExpression')
    .map(({ superClass }) => superClass);
  const extended = script
    .find('MemberExpression')
    .filter((member) => lastNameOf(member) === 'extend')
    .map(({ object }) => object);
  // A function may be a mixin, which extends the class that it is given.
  const passed = script
    .find('CallExpression')
    .filter((call) => calleeNameOf(call) !== 'ensureSafeComponent')
    .flatMap(argumentsOf);

  return [...parents, ...extended, ...passed].some((node) => {
    const imported = script.importOf(node);

    return (
      imported?.source === source && (imported.members[0] ?? name) === name
    );
  });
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
