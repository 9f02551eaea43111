<%= include('eslint.config.js', { ignored: ['app/templates/docs', 'dist'], sources: 'app' }) %>
