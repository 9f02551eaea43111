import { updatePackageJson } from '../../dist/src/steps/update-package-json.js';
import { assertStep } from '../assert-step.js';

const imports = { '#logger': './src/logger.mjs' };

const manifest = (value, indent) => ({
  'package.json': `${JSON.stringify(value, null, indent)}\n`,
});

describe('updatePackageJson', function () {
  it("adds the import in the file's own style", function () {
    assertStep(updatePackageJson, {
      input: manifest({ name: 'shop' }, '\t'),
      output: manifest({ name: 'shop', imports }, '\t'),
    });
  });

  it('creates the file where there is none', function () {
    assertStep(updatePackageJson, {
      input: {},
      output: manifest({ imports }, 2),
    });
  });
});
