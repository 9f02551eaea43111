import { editSource } from '../../scaffolder/migration/edit-source.js';
import { readSource } from '../../scaffolder/migration/files.js';
import { allowsOlder } from '../../scaffolder/migration/ranges.js';
import { translateCommand } from '../../scaffolder/migration/scripts.js';
import { todo } from '../../scaffolder/migration/todo.js';
import { MINIMUMS } from '../../scaffolder/migration/tools.js';
import { runScript } from '../../scaffolder/workspace/scripts.js';
import { z } from '../../toolkit/ast/facade/z.js';
import { keyOf, readString } from '../../toolkit/ast/syntax/literals.js';
import type { Node } from '../../toolkit/ast/syntax/node.js';
import type { Source } from '../../toolkit/code-frame.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Migration } from '../../scaffolder/migration/types.js';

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
    const isKey = (node: unknown, key: string) => keyOf(node as Node) === key;
    const scenarios = root
      .find(z.Property)
      .filter(({ node }) => isKey(node, 'scenarios'));
    const [first] = scenarios.paths();

    for (const { node } of root.find(z.Property)) {
      const command = isKey(node, 'command') && readString(node.value);

      if (command)
        node.value = z.literal(
          translateCommand(
            command,
            packageManager === 'npm' ? `${test} --` : test,
          ),
        );
    }

    if (!first) return false;

    const properties = first.parent?.node.properties as Node[];
    const addDefault = (key: string, value: unknown) => {
      if (!properties.some((own) => isKey(own, key)))
        first.insertBefore(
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

  if (!source) return [];

  const { oldest } = MINIMUMS['ember-source']!;
  const find = (pattern: RegExp) => [...source.text.matchAll(pattern)];
  const [channel] = find(
    /getChannelURL\(['"]|['"]ember-source['"]: ['"](latest|beta|alpha)/g,
  );
  const [embroider] = find(/\bembroider(Safe|Optimized)\(/g);
  const [wrapper] = find(/application-template-wrapper['"]: true/g);
  const [compatibility] = find(/\buseVersionCompatibility\b/g);

  return [
    ...find(/['"]ember-source['"]: ['"](.+?)['"]/g)
      .filter(([, range]) => allowsOlder(range as string, oldest))
      .map(({ 1: range, index }) =>
        todo(
          source,
          `Vite cannot build Ember ${range}. Remove this scenario, here and in CI.`,
          index,
        ),
      ),
    ...[
      compatibility &&
        todo(
          source,
          'The test app claims no Ember versions. List the scenarios.',
          compatibility.index,
        ),
      channel &&
        todo(
          source,
          'A newer Ember needs a newer ember-cli, ember-cli-babel, ember-cli-htmlbars and @glimmer/component. Add them to the scenarios of the release channels.',
          channel.index,
        ),
      wrapper &&
        todo(
          source,
          'The new test helpers do not support this optional feature, and tests may find its wrapper element. Turn it off in this scenario.',
          wrapper.index,
        ),
      embroider &&
        todo(
          source,
          'Every scenario now builds with Embroider. Remove embroiderSafe and embroiderOptimized, here and in CI, and then @embroider/test-setup.',
          embroider.index,
        ),
    ].filter((change) => change !== undefined),
  ];
}
