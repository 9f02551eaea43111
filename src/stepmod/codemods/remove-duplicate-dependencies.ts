import {
  defineRecipe,
  findJsonLine,
  type RecipeChange,
  removeJsonValue,
} from 'create-v2-addon-repo/toolkit';

import { readConfig } from './support/modules.js';

export default defineRecipe({
  name: 'remove-duplicate-dependencies',
  displayName: 'Remove duplicate dependencies',
  description:
    'Removes from devDependencies what dependencies holds with the same range. Ranges that differ are reported.',
  tags: ['clean-up', 'dependencies'],
  examples: [
    {
      before: {
        'package.json':
          '{\n  "dependencies": { "ms": "^2.1.0" },\n  "devDependencies": { "c8": "^10.0.0", "ms": "^2.1.0" }\n}\n',
      },
      after: {
        'package.json':
          '{\n  "dependencies": { "ms": "^2.1.0" },\n  "devDependencies": { "c8": "^10.0.0" }\n}\n',
      },
    },
  ],
  steps: [
    (project, _options, context) =>
      context
        .files()
        .filter((path) => /(^|\/)package\.json$/.test(path))
        .flatMap((path) => {
          const { dependencies, devDependencies } = readConfig(project, path);
          const source = { path, text: project.readText(path) ?? '' };
          const changes: RecipeChange[] = [];
          let { text } = source;

          for (const [name, range] of Object.entries<string>(
            dependencies ?? {},
          )) {
            const keys = ['devDependencies', name];

            if (!Object.hasOwn(devDependencies ?? {}, name)) continue;

            if (devDependencies[name] === range) {
              text = removeJsonValue({ path, text }, keys);
              changes.push({
                kind: 'row',
                table: 'duplicate-dependencies',
                row: { path, name, range },
              });
            } else {
              changes.push({
                kind: 'todo',
                path,
                line: findJsonLine(source, keys),
                message: `${name} is also in dependencies, as ${range}. Keep one of the two ranges.`,
              });
            }
          }

          return [...changes, { kind: 'edit' as const, path, text }];
        }),
  ],
});
