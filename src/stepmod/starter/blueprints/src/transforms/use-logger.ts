import {
  addNamedImport,
  findImport,
  type Transform,
} from 'create-v2-addon-repo/ast';

// A file with none of these is not parsed.
export const words = ['console'];

const transform: Transform = (file, { z }) => {
  const root = z(file.source);
  const calls = z.pattern('console.log($$$ARGS)');

  if (calls.find(root).length === 0) return undefined;

  // Where `log` is taken, the import gets another name.
  addNamedImport(root, '#logger', 'log');
  calls.replace(root, `${findImport(root, '#logger', 'log')}($$$ARGS)`);

  return root.toSource();
};

export default transform;
