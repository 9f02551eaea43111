<%_ if (isSingle) { _%>
<%= include('eslint.config.js', {
  ignored: ['*/', `!${appFolder}/`, '!plugins/', '!src/', '!tests/', '!types/'],
  sources: `{${appFolder},src,tests}`,
}) %>
<%_ } else { _%>
<%= include('eslint.config.js', { ignored: ['.style-types', 'declarations', 'dist', 'public'], sources: 'src' }) %>
<%_ } _%>
