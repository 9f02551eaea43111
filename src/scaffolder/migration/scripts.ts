// The scripts of a v1 addon's package.json, by where they can run afterwards.

/** A call of ember-cli, with the words that follow it. */
export const EMBER_COMMAND =
  /(?<![\w@.-])(?:(?:\.\/)?node_modules\/\.bin\/)?ember +(b|build|s|serve|server|t|test|exam|try:\w+|deploy|github-pages:\w+|ts:\w+)(?![\w:-])([^&|;\n]*)/g;

/** Scripts that wrote or removed declarations, which the build now does. */
const DECLARATIONS =
  /^(ember ts:(precompile|clean)|(tsc|glint) [^&|;]*declaration[^&|;]*|rimraf declarations)$/;

export type Scripts = Readonly<Record<string, string>>;

/** The workspace gives these names its own meaning. */
const STANDARD = /^(build|start|test)$/;

/** Whether a standard script does more than call ember-cli, and so is kept under another name. */
export function isRenamed(name: string, command: string): boolean {
  return STANDARD.test(name) && !/^ember [\w =-]+$/.test(command);
}

export function sortScripts(scripts: Scripts = {}): {
  /** All that are still needed, in their order. */
  readonly all: Scripts;
  /** Those that call ember-cli, and so belong to the test app. */
  readonly app: Scripts;
  readonly others: Scripts;
} {
  const isObsolete = (command = '', depth = 0): boolean => {
    const [, called] = /^(?:npm|pnpm|yarn)(?: run)? (\S+)$/.exec(command) ?? [];

    return called && depth < 10
      ? isObsolete(scripts[called], depth + 1)
      : DECLARATIONS.test(command);
  };
  const entries = Object.entries(scripts)
    .filter(([, command]) => !isObsolete(command))
    .map(
      ([name, command]) =>
        [isRenamed(name, command) ? `${name}-all` : name, command] as const,
    );
  const isForApp = ([, command]: readonly [string, string]) =>
    command.search(EMBER_COMMAND) >= 0;

  return {
    all: Object.fromEntries(entries),
    app: Object.fromEntries(entries.filter(isForApp)),
    others: Object.fromEntries(entries.filter((entry) => !isForApp(entry))),
  };
}

/** The command for a Vite app. `test` is the app's own test script, which takes the flags of `ember test`. */
export function translateCommand(command: string, test: string): string {
  return command.replace(EMBER_COMMAND, (call, verb: string, words: string) => {
    const end = /\s*$/.exec(words)?.[0] ?? '';

    if (/^(b|build)$/.test(verb)) return `vite build${end}`;
    if (/^(s|server?)$/.test(verb)) return `vite${end}`;

    return /^(t|test|exam)$/.test(verb)
      ? test + (verb === 'exam' ? end : words)
      : call;
  });
}
