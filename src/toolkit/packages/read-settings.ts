import { isRecord } from '../config/key-path.js';
import { readYamlConfig } from './manifest.js';
import type { Project } from '../project/types.js';

/** A YAML file's settings. It is parsed only if it mentions `word`, since the parser is slow to load. */
export function readSettings(
  project: Project,
  path: string,
  word: string,
): Record<string, unknown> {
  if (!project.readText(path)?.includes(word)) return {};

  return readYamlConfig(project, path)?.value ?? {};
}

/** The entries of a setting that should be a map. Any other value has none. */
export function entriesOf(setting: unknown): [string, unknown][] {
  return isRecord(setting) ? Object.entries(setting) : [];
}
