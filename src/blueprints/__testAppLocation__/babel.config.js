<%= include('app-babel.config.js') %>
