import { Addon } from '@embroider/addon-dev/rollup';
import { babel } from '@rollup/plugin-babel';

const addon = new Addon({ destDir: 'dist', srcDir: 'src' });

export default {
<%_ if (typescript) { _%>
  onwarn(warning, warn) {
    // A file with only types, such as the template registry, builds to nothing.
    if (warning.code !== 'EMPTY_BUNDLE') warn(warning);
  },
<%_ } _%>
  output: addon.output(),
  plugins: [
    // What apps may import. The patterns name built files, so they end in .js.
    addon.publicEntrypoints(['**/*.js']),
    // What apps may also use by name, from .hbs templates and with @service.
    addon.appReexports(['{components,helpers,modifiers,services}/**/*.js']),
    addon.dependencies(),
    babel({
      babelHelpers: 'bundled',
<%_ if (isSingle) { _%>
      configFile: './babel.publish.config.js',
<%_ } _%>
      extensions: [<%= typescript ? "'.gjs', '.gts', '.js', '.ts'" : "'.gjs', '.js'" %>],
    }),
    addon.hbs(),
    addon.gjs(),
<%_ if (typescript && isSingle) { _%>
    addon.declarations(
      'declarations',
      'ember-tsc --declaration --project tsconfig.publish.json',
    ),
<%_ } else if (typescript) { _%>
    addon.declarations('declarations'),
<%_ } _%>
    {
      // keepAssets reads stylesheets itself, so `rollup --watch` would miss their edits.
      name: 'watch-styles',
      load(id) {
        if (id.endsWith('.css')) this.addWatchFile(id);
      },
    },
    addon.keepAssets(['**/*.css']),
    addon.clean(),
  ],
};
