<%= include('addon-files.js') %>
