import loadConfig from '@embroider/config-meta-loader';

// The build writes the values of config/environment.js into index.html.
export default loadConfig('<%= testApp.name %>');
