import { join } from 'node:path';

import { defineFixtureTests } from 'create-v2-addon-repo/testing';

describe('the fixture', function () {
  defineFixtureTests(join(import.meta.dirname, 'fixtures'));
});
