// Converts a captured node to what its new position needs. In `get('$K')` to
// `this.$K` a string becomes a name, and in `{{card $$$A}}` to `<Card $$$A />`
// named arguments become attributes. What cannot be converted is refused.
import { isImportSpecifier, isStatement } from '../../syntax/kinds.js';
import type { Node } from '../../syntax/node.js';
import { originOf } from '../../syntax/origin.js';
import {
  toGlimmerArgument,
  toGlimmerAttribute,
  toGlimmerContent,
} from './coerce-glimmer.js';
import {
  toClassMember,
  toJsxAttribute,
  toProperty,
  toSpecifier,
  toTypeMember,
} from './coerce-members.js';
import {
  toJsxChild,
  toJsxName,
  toScriptNode,
  toType,
} from './coerce-script.js';
import { createGlimmerPath, nameOf } from './text.js';
import { refuse, UnsafeRewrite } from './unsafe-rewrite.js';

/**
 * @param holeNode The node that the parser made of the hole. Its type tells what the position takes.
 * @param key The field that holds the hole in the replacement.
 */
export function coerce(node: Node, holeNode: Node, key: string): Node {
  const link = originOf(holeNode)?.link;

  // The skipped element of `[a, , b]`.
  if (node === null) {
    if (key === 'elements') return node;

    throw new UnsafeRewrite('only an array can skip an element');
  }

  switch (holeNode.type) {
    case 'Identifier':
      return toScriptNode(node, link);
    case 'ExpressionStatement':
      return isStatement(node)
        ? node
        : { type: holeNode.type, expression: toScriptNode(node, undefined) };
    case 'RestElement':
    case 'SpreadElement':
      return link?.key === 'properties'
        ? toProperty(node, 'Property', link)
        : toScriptNode(node, link);
    case 'TSTypeReference':
      return toType(node);
    case 'ObjectProperty':
    case 'Property':
      return toProperty(node, holeNode.type, link);
    case 'ClassProperty':
    case 'PropertyDefinition':
      return toClassMember(node);
    case 'TSPropertySignature':
      return toTypeMember(node);
    case 'ExportSpecifier':
    case 'ImportSpecifier':
      return toSpecifier(node, holeNode.type);
    case 'ImportDefaultSpecifier':
      return isImportSpecifier(node) ? node : refuse(node, 'an import');
    case 'JSXIdentifier':
      return toJsxName(node, link);
    case 'JSXAttribute':
    case 'JSXSpreadAttribute':
      return toJsxAttribute(node);
    case 'JSXExpressionContainer':
    case 'JSXText':
      return toJsxChild(node);
    case 'GlimmerHashPair':
    case 'GlimmerPathExpression':
      return key === 'blockParams'
        ? createGlimmerPath(nameOf(node) ?? refuse(node, 'a name'))
        : toGlimmerArgument(node, key);
    case 'GlimmerAttrNode':
      return toGlimmerAttribute(node);
    case 'GlimmerTextNode':
      return toGlimmerContent(node, key);
    default:
      return node.type === holeNode.type
        ? node
        : refuse(node, `a ${holeNode.type}`);
  }
}
