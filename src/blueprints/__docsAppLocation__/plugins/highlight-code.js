import { createHighlighter } from 'shiki';
import { visit } from 'unist-util-visit';

// Code in any other language is shown plain.
const langs = [
  'css',
  'diff',
  'gjs',
  'gts',
  'hbs',
  'html',
  'js',
  'json',
  'sh',
  'ts',
  'yaml',
];

const themes = { dark: 'github-dark-default', light: 'github-light-default' };

/** A Docfy plugin that colours code blocks at build time. */
export async function highlightCode() {
  const shiki = await createHighlighter({
    langs,
    themes: Object.values(themes),
  });

  function highlight(node) {
    // Docfy has escaped each {{, but colouring may part it from its backslash.
    const html = shiki.codeToHtml(node.value.replaceAll('\\{{', '{{'), {
      defaultColor: 'light-dark()',
      lang: shiki.getLoadedLanguages().includes(node.lang) ? node.lang : 'text',
      themes,
    });

    node.type = 'html';
    node.value = html.replaceAll('{', '&#123;');
  }

  return {
    runWithMdast({ pages }) {
      for (const { ast } of pages) visit(ast, 'code', highlight);
    },
  };
}
