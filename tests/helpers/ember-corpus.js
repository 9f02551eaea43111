import { readPublished } from './corpus.js';

const ADDONS = [
  '@appuniversum/ember-appuniversum@4.4.1',
  'ember-bootstrap@6.6.1',
  'ember-cli-addon-docs@11.0.0',
  'ember-paper@1.0.0',
  'ember-primitives@0.62.0',
];

/** The `.hbs`, `.gjs` and `.gts` sources that five Ember addons publish, without one addon's hundreds of icons. */
export function readEmberCorpus() {
  return ADDONS.flatMap((spec) =>
    readPublished(spec, '{addon,src}/**/*.{hbs,gjs,gts}'),
  ).filter(({ path }) => !path.includes('/icons/'));
}
