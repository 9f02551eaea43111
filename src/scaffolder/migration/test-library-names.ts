// Where today's test libraries have what their old versions exported.
import { posix } from 'node:path';

const TEST_HELPERS = '@ember/test-helpers';

/** The exports of @ember/test-helpers that its old versions had in modules of their own. */
const HELPERS = new Set(
  `blur clearRender click currentRouteName currentURL doubleClick fillIn find
  findAll focus getApplication getContext getResolver getRootElement
  getSettledState hasEmberVersion isSettled pauseTest render rerender
  resetOnerror resumeTest scrollTo select setApplication setContext setResolver
  settled setupApplicationContext setupContext setupOnerror
  setupRenderingContext tab tap teardownContext triggerEvent triggerKeyEvent
  typeIn unsetContext visit waitFor waitUntil`.split(/\s+/),
);

const OF_QUNIT = new Set(['module', 'only', 'skip', 'test', 'todo']);

/** The modules that @ember/test-helpers still has. */
const KEPT = /\/(has-ember-version|settled|test-metadata|-internal\/.+)$/;

type Home = readonly [source: string, name: string];

function mayHaveMoved(source: string): boolean {
  return (
    source === 'ember-qunit' ||
    (source.startsWith(`${TEST_HELPERS}/`) && !KEPT.test(source))
  );
}

/** The new place of an import, `gone`, or `undefined` where it still works. */
export function findNewHome(
  source: string,
  name: string,
): Home | 'gone' | undefined {
  if (source === 'ember-qunit') {
    if (OF_QUNIT.has(name)) return ['qunit', name];
    if (HELPERS.has(name)) return [TEST_HELPERS, name];

    return name.startsWith('moduleFor') ? 'gone' : undefined;
  }

  if (!mayHaveMoved(source)) return undefined;

  const own =
    name === 'default'
      ? posix
          .basename(source)
          .replace(/^wait$/, 'settled')
          .replace(/-(\w)/g, (_dash, letter: string) => letter.toUpperCase())
      : name;

  return HELPERS.has(own) ? [TEST_HELPERS, own] : 'gone';
}
