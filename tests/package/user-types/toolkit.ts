import {
  defineRecipe,
  dependsOn,
  type Recipe,
  runSteps,
  setJsonValue,
  type Step,
  transformFiles,
} from 'create-v2-addon-repo/toolkit';

const addScript: Step<unknown> = (project) => {
  const path = 'package.json';
  const text = project.readText(path) ?? '{}';

  return [
    {
      kind: 'edit',
      path,
      text: setJsonValue({ path, text }, ['scripts', 'test'], 'mocha'),
    },
  ];
};

const removeDebuggers: Step<unknown> = (project) =>
  transformFiles(project, ({ source }, { z }) =>
    z(source).find(z.DebuggerStatement).remove().toSource(),
  );

runSteps([addScript, removeDebuggers], { projectRoot: '.' });

export const recipe: Recipe = defineRecipe({
  name: 'rename',
  appliesTo: [dependsOn('react')],
  options: { to: { type: 'string', required: true } },
  steps: [
    {
      transform: ({ source }, { z }, { to }) =>
        z(source)
          .find(z.Identifier, { name: 'a' })
          .replaceWith(to.trim())
          .toSource(),
    },
  ],
});
