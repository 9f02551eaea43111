// A repository's `.gitattributes` holds in its clone, with one exception. A file
// that was committed with CRLF before the rule came would be converted when it is
// staged, and all its lines would turn up in the campaign's commit.

/** Arguments for git that list the files whose line endings it always converts. */
export const LIST_CONVERTED_FILES = [
  'ls-files',
  '--eol',
  '-z',
  '--',
  ':(attr:text)',
  ':(attr:crlf)',
  ':(attr:eol=crlf)',
  ':(attr:eol=lf)',
];

/** Those of the listed files that were committed with CRLF. Under `text=auto`, git itself leaves them. */
export function findUnnormalizedFiles(listing: string): string[] {
  return listing.split('\0').flatMap((entry) => {
    const tab = entry.indexOf('\t');
    const info = entry.slice(0, tab);

    return /^i\/(crlf|mixed) /.test(info) && !info.includes('text=auto')
      ? [entry.slice(tab + 1)]
      : [];
  });
}

function toQuotedPattern(path: string): string {
  const pattern = path.replace(/[\\*?[]/g, '\\$&');

  return `"/${pattern.replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n')}"`;
}

/** The text of `.git/info/attributes`, which overrides the repository's own. */
export function formatAttributes(unnormalized: readonly string[]): string {
  const lines = unnormalized.map((path) => `${toQuotedPattern(path)} -text\n`);

  return `* -ident\n${lines.join('')}`;
}
