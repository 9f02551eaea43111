module.exports = function (file, api) {
  const j = api.jscodeshift;
  const root = j(file.source);

  root
    .find(j.CallExpression, { callee: { name: 'useCallback' } })
    .forEach((path) => {
      path.node.callee.name = 'useStableCallback';
    });

  return root.toSource();
};
