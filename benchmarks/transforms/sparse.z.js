export default function ({ source }, { z }) {
  return z(source)
    .find(z.CallExpression, { callee: { name: 'useCallback' } })
    .replaceWith(({ node }) =>
      z.callExpression.from({
        ...node,
        callee: z.identifier('useStableCallback'),
      }),
    )
    .toSource();
}
