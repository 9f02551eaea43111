/** The head of a page, with each text on one line. It is empty where no key has a text. */
export function frontMatter(
  fields: Readonly<Record<string, string | undefined>>,
): string {
  const lines = Object.entries(fields).flatMap(([key, text = '']) => {
    const line = text.replace(/[\s\p{Cc}]+/gu, ' ').trim();

    return line ? `${key}: ${quote(line)}\n` : [];
  });

  return lines.length > 0 ? `---\n${lines.join('')}---\n\n` : '';
}

/** With the quotes that the docs app's Prettier chooses. */
function quote(text: string): string {
  return text.includes("'") && !/["\\]/.test(text)
    ? `"${text}"`
    : `'${text.replaceAll("'", "''")}'`;
}
