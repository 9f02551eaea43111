import { isRecord } from '../../toolkit/config/key-path.js';
import { isTextList } from '../record/format.js';
import type { Migration } from './types.js';

/** The folders that `ember-addon.paths` names, by whether they serve the dummy app or the addon. */
export function listInRepoAddons({
  manifest,
}: Migration): Record<'ofAddon' | 'ofDummy', string[]> {
  const settings = manifest.value['ember-addon'];
  const paths =
    isRecord(settings) && isTextList(settings['paths'])
      ? settings['paths']
      : [];
  const isDummy = (path: string) => /^(\.\/)?tests\//.test(path);

  return {
    ofAddon: paths.filter((path) => !isDummy(path)),
    ofDummy: paths.filter(isDummy),
  };
}
