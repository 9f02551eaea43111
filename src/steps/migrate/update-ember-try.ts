import { editSource } from '../../scaffolder/migration/edit-source.js';
import { readSource } from '../../scaffolder/migration/files.js';
import { allowsOlder } from '../../scaffolder/migration/ranges.js';
import { translateCommand } from '../../scaffolder/migration/scripts.js';
import { todo } from '../../scaffolder/migration/todo.js';
import { MINIMUMS } from '../../scaffolder/migration/tools.js';
import type { Migration } from '../../scaffolder/migration/types.js';
import { runScript } from '../../scaffolder/workspace/scripts.js';
import { z } from '../../toolkit/ast/facade/z.js';
import type { Source } from '../../toolkit/code-frame.js';
import { readScript } from '../../toolkit/modules/read-module.js';
import { Script } from '../../toolkit/modules/script.js';
import {
  calleeNameOf,
  keyOf,
  readString,
  type Syntax,
  syntaxAt,
  type SyntaxOf,
} from '../../toolkit/modules/syntax.js';
import type { Change, Project } from '../../toolkit/project/types.js';

const CHANNELS = ['alpha', 'beta', 'latest'];

function readConfig(
  project: Project,
  { testApp }: Migration,
): Source | undefined {
  return readSource(project, `${testApp.location}/config/ember-try.js`);
}

/** By default a scenario runs `ember test`, which would make a classic build. */
export function updateEmberTry(
  project: Project,
  migration: Migration,
): Change[] {
  const { packageManager } = migration;
  const source = readConfig(project, migration);
  const test = runScript(packageManager, 'test');

  if (!source) return [];

  const edit = editSource(source, (root) => {
    const script = new Script(root);
    const prefix = packageManager === 'npm' ? `${test} --` : test;
    const config = root
      .find(z.Property)
      .paths()
      .find((path) => keyOf(syntaxAt(path)) === 'scenarios');

    for (const property of script.findProperties('command')) {
      const command = readString(property.value);

      if (command)
        property.value = z.literal(
          translateCommand(command, prefix),
        ) as SyntaxOf<'Literal'>;
    }

    if (!config) return false;

    const addDefault = (key: string, value: unknown) => {
      if (!script.propertyOf(syntaxAt(config.parent), key))
        config.insertBefore(
          z.property('init', z.identifier(key), value as never),
        );
    };

    addDefault('command', z.literal(test));

    // By default it installs without the lock file, and Yarn 1 then leaves a mix of old and new packages.
    if (packageManager === 'yarn@1')
      addDefault(
        'buildManagerOptions',
        z.template.expression`() => ['--ignore-engines', '--pure-lockfile']`,
      );

    return true;
  });

  return [edit ?? todo(source, `Set the scenarios' command to '${test}'.`)];
}

/** Names the scenarios that a Vite app cannot run. Changes nothing. */
export function reportScenarios(
  project: Project,
  migration: Migration,
): Change[] {
  const source = readConfig(project, migration);
  const script = source && readScript(project, source.path);

  if (!script) return [];

  const { oldest } = MINIMUMS['ember-source']!;
  const findCalls = (...names: string[]) =>
    script
      .find('CallExpression')
      .filter((call) => names.includes(calleeNameOf(call) ?? ''));
  const isOn = ({ value }: { value: Syntax }) => script.dataOf(value) === true;
  const versions = script
    .findProperties('ember-source')
    .flatMap(({ start, value }) => {
      const range = script.stringOf(value);

      return range === undefined ? [] : { range, start };
    });
  const reportFirst = (places: readonly { start: number }[], message: string) =>
    places.slice(0, 1).map(({ start }) => todo(source, message, start));

  return [
    ...versions
      .filter(({ range }) => allowsOlder(range, oldest))
      .map(({ range, start }) =>
        todo(
          source,
          `Vite cannot build Ember ${range}. Remove this scenario, here and in CI.`,
          start,
        ),
      ),
    ...reportFirst(
      script.findProperties('useVersionCompatibility').filter(isOn),
      'The test app claims no Ember versions. List the scenarios.',
    ),
    ...reportFirst(
      [
        ...findCalls('getChannelURL'),
        ...versions.filter(({ range }) => CHANNELS.includes(range)),
      ],
      'A newer Ember needs a newer ember-cli, ember-cli-babel, ember-cli-htmlbars and @glimmer/component. Add them to the scenarios of the release channels.',
    ),
    ...reportFirst(
      script.findProperties('application-template-wrapper').filter(isOn),
      'The new test helpers do not support this optional feature, and tests may find its wrapper element. Turn it off in this scenario.',
    ),
    ...reportFirst(
      findCalls('embroiderOptimized', 'embroiderSafe'),
      'Every scenario now builds with Embroider. Remove embroiderSafe and embroiderOptimized, here and in CI, and then @embroider/test-setup.',
    ),
  ];
}
