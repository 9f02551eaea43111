export default {
  // Spelled out, so that an .editorconfig further up cannot change them.
  endOfLine: 'auto',
  printWidth: 80,
  tabWidth: 2,
  useTabs: false,

  overrides: [{ files: '*.hbs', options: { singleQuote: false } }],
  plugins: ['prettier-plugin-ember-template-tag'],
  singleQuote: true,
  templateSingleQuote: false,
};
