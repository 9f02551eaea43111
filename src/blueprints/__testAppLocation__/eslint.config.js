<%= include('eslint.config.js', { ignored: ['dist', 'dist-tests'], sources: '{app,tests}' }) %>
