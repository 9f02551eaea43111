import {
  listScriptKinds,
  listTemplateKinds,
  type Rule,
} from '../ast/pattern/rule.js';
import { listWords } from '../ast/pattern/words.js';
import { DEFAULT_EXTENSIONS, type TransformModule } from './transform.js';

/** A whole transform as plain data, which crosses to a worker as it is. */
export type Rewrite = Rule & {
  readonly replacement: string;
  readonly once?: boolean | undefined;
};

/** A bare name such as `foo` could be a template's too, but is hardly meant so. */
function extensionsOf(rule: Rule): readonly string[] {
  const isForTemplates =
    (rule.as === 'template' || /^\s*([<(@]|\{\{)/.test(rule.pattern)) &&
    listTemplateKinds(rule).length > 0;

  if (!isForTemplates) return DEFAULT_EXTENSIONS;

  return listScriptKinds(rule).length > 0
    ? [...DEFAULT_EXTENSIONS, 'hbs']
    : ['gjs', 'gts', 'hbs'];
}

export function createRewrite(rule: Rewrite): TransformModule {
  const { as, once, pattern, replacement } = rule;
  const words = listWords(pattern);

  return {
    default({ source }, { z }) {
      if (!words.every((word) => source.includes(word))) return undefined;

      const root = z(source);

      return z.pattern(pattern, { as }).replace(root, replacement, { once }) > 0
        ? root.toSource()
        : source;
    },
    extensions: extensionsOf(rule),
    words: words.length > 0 ? words.slice(0, 1) : undefined,
  };
}
