import { visit } from 'unist-util-visit';

/**
 * A remark plugin that keeps {{ and < in prose as text, where Docfy would
 * compile them. A page with imports, or with a template's block or comment, is
 * left to Docfy.
 */
export function plainProse() {
  return (tree, file) => {
    const texts = [];

    visit(tree, 'text', (node) => void texts.push(node));

    const isTemplate =
      file.data.frontmatter?.imports ||
      texts.some(({ value }) => /^\{\{[!/]/m.test(value));

    if (isTemplate) return;

    for (const node of texts.filter(({ value }) => /\{\{|</.test(value))) {
      // Docfy passes over a type that it does not know, and remark prints it.
      node.type = 'plainText';
      node.value = node.value.replace(/\\?\{\{/g, '\\{{');
    }
  };
}

/** A Docfy plugin that takes the escapes out of titles, which are not compiled. */
export function plainTitles() {
  function unescape(item) {
    item.title = item.title.replaceAll('\\{{', '{{');
    item.headings?.forEach(unescape);
  }

  return {
    runAfter({ pages }) {
      for (const { meta } of pages) unescape(meta);
    },
  };
}
