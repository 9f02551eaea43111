// Gives an element of JSX or of a template another name, and new props.
import {
  type NodePath,
  type PlainValue,
  setProps,
  z,
} from 'create-v2-addon-repo/ast';

/** `kind=primary`, `size=2` or `disabled`. */
function parseProp(text: string): [string, PlainValue] {
  const [name = '', value = 'true'] = text.split(/=(.*)/s);

  return [
    name,
    /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?)$/.test(value)
      ? JSON.parse(value)
      : value,
  ];
}

/** The new props go first, so that the element's own and its spreads win. */
function addProps(element: NodePath, props: readonly string[]): void {
  const { attributes } = element.node.openingElement;
  const { length } = attributes;
  const missing = props
    .map(parseProp)
    .filter(
      ([name]) =>
        !attributes.some((attribute: any) => attribute.name?.name === name),
    );

  setProps(z(element), z(element), Object.fromEntries(missing));
  attributes.unshift(...attributes.splice(length));
}

/** In a `<template>`, a prop is an argument: `@kind="primary"` or `@size={{2}}`. */
function toArgument([name, value]: [string, PlainValue]): any {
  if (typeof value === 'string')
    return z.glimmerAttrNode(
      `@${name}`,
      z.glimmerTextNode(value.replaceAll('&', '&amp;')),
    );

  let literal: any = z.glimmerNullLiteral();

  if (typeof value === 'number') literal = z.glimmerNumberLiteral(value);
  if (typeof value === 'boolean') literal = z.glimmerBooleanLiteral(value);

  return z.glimmerAttrNode(`@${name}`, z.glimmerMustacheStatement(literal));
}

function retagInTemplate(
  { node }: NodePath,
  name: string,
  props: readonly string[],
): void {
  const missing = props
    .map(parseProp)
    .map(toArgument)
    .filter(
      (added) => !node.attributes.some((own: any) => own.name === added.name),
    );

  node.tag = [...node.tag.split('.').slice(0, -1), name].join('.');
  node.attributes.unshift(...missing);
}

export function retag(
  element: NodePath,
  name: string,
  props: readonly string[],
): void {
  if (element.node.type === 'GlimmerElementNode')
    return retagInTemplate(element, name, props);

  const { closingElement, openingElement } = element.node;

  for (const tag of [openingElement, closingElement]) {
    if (!tag) continue;

    const identifier = tag.name.property ?? tag.name;

    identifier.name = name;
  }

  addProps(element, props);
}
