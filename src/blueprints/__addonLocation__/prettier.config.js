<%= include('prettier.config.js') %>
