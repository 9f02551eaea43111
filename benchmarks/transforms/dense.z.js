export default function ({ source }, { z }) {
  return z(source)
    .find(z.ImportDeclaration, {
      source: { value: (value) => value.startsWith('.') },
    })
    .forEach(({ node }) => (node.source.value = `@app/${node.source.value}`))
    .toSource();
}
