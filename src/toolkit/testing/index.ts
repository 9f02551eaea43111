// create-v2-addon-repo/testing. All of it is documented in docs/writing-codemods/testing.md.
export {
  applyTransform,
  defineFixtureTests,
  defineInlineTest,
  defineTest,
} from './define-tests.js';
export { type FixtureReport, testFixtures } from './test-fixtures.js';
