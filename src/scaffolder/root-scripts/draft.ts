import { setJsonValue } from '../../toolkit/config/set-json-value.js';
import type { Change, Project } from '../../toolkit/project/types.js';

/** The texts that one step edits several times, as when two scripts share an ignore file. */
export class Draft {
  readonly #project: Project;
  readonly #texts = new Map<string, string>();

  constructor(project: Project) {
    this.#project = project;
  }

  /** Empty for a file that does not exist. */
  read(path: string): string {
    return this.#texts.get(path) ?? this.#project.readText(path) ?? '';
  }

  /** The empty text deletes the file. */
  write(path: string, text: string): void {
    if (text !== this.read(path)) this.#texts.set(path, text);
  }

  writeScript(name: string, command: string): void {
    const path = 'package.json';
    const source = { path, text: this.read(path) };

    this.write(path, setJsonValue(source, ['scripts', name], command));
  }

  listChanges(): Change[] {
    return [...this.#texts].map(([path, text]): Change => {
      if (text === '') return { kind: 'delete', path };

      return this.#project.kindOf(path)
        ? { kind: 'edit', path, text }
        : { kind: 'create', path, content: text };
    });
  }
}
