module.exports = function (file, api) {
  const j = api.jscodeshift;
  const root = j(file.source);

  root.find(j.ImportDeclaration).forEach(({ node: { source } }) => {
    if (source.value.startsWith('.')) source.value = `@app/${source.value}`;
  });

  return root.toSource();
};
