// Builds nodes, and reads every identifier. No search here can skip any text.
module.exports = function (file, api) {
  const j = api.jscodeshift;
  const root = j(file.source);

  root
    .find(j.BinaryExpression, { operator: '===' })
    .replaceWith(({ node }) =>
      j.callExpression(
        j.memberExpression(j.identifier('Object'), j.identifier('is')),
        [node.left, node.right],
      ),
    );

  const hooks = root
    .find(j.Identifier)
    .filter((path) => /^use[A-Z]/.test(path.node.name));

  api.stats('hooks', hooks.size());

  return root.toSource();
};
