// create-v2-addon-repo/testing. All of it is documented in docs/testing.md.
export {
  applyTransform,
  defineFixtureTests,
  defineInlineTest,
  defineTest,
} from '../toolkit/testing/define-tests.js';
export {
  type FixtureReport,
  testFixtures,
} from '../toolkit/testing/test-fixtures.js';
