<%_ if (isSingle) { _%>
<%= include('eslint.config.js', {
  ignored: ['*/', `!${appFolder}/`, '!src/', '!tests/', '!types/'],
  sources: `{${appFolder},src,tests}`,
}) %>
<%_ } else { _%>
<%= include('eslint.config.js', { ignored: ['declarations', 'dist'], sources: 'src' }) %>
<%_ } _%>
