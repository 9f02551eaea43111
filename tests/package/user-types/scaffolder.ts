import {
  type AddonPlace,
  type CodemodOptions,
  createOptions,
  type Options,
  type Report,
  runCodemod,
} from 'create-v2-addon-repo';

const given: CodemodOptions<AddonPlace> = {
  addonLocation: 'ui/button',
  addonName: '@my-ui/button',
  projectRoot: '.',
};

export const options: Options = createOptions(given);
export const report: Report = runCodemod(given);
