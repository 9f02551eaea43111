/**
 * A Docfy plugin that gives each page a description in plain text: the one in
 * its front matter, or else its first paragraph.
 */
export function describePages() {
  return {
    runWithMdast({ pages, remark }) {
      for (const { ast, markdown, meta } of pages) {
        const given = String(meta.frontmatter.description ?? '').trim();

        // In the page's own tree, some paragraphs have become template code.
        meta.pluginData.description =
          given || firstParagraph(remark.parse(markdown));

        if (given) addLead(ast, given);
      }
    },
  };
}

function firstParagraph({ children }) {
  const texts = children
    .filter(({ type }) => type === 'paragraph')
    .map((paragraph) => textOf(paragraph).trim());

  return texts.find(Boolean) ?? '';
}

function textOf({ children = [], type, value }) {
  if (type === 'break') return ' ';
  if (type === 'html') return '';

  return value ?? children.map(textOf).join('');
}

/** Below the title, unless the page has an introduction of its own there. */
function addLead({ children }, text) {
  const below = children.findIndex(({ depth }) => depth === 1) + 1;

  if (below === 0 || children[below]?.type === 'paragraph') return;

  const html = text.replace(/[&<{]/g, (sign) => `&#${sign.charCodeAt(0)};`);

  children.splice(below, 0, { type: 'html', value: `<p>${html}</p>` });
}
