import { mkdirSync } from 'node:fs';

import { Addon } from '@embroider/addon-dev/rollup';
import { babel } from '@rollup/plugin-babel';

import { checkPublicFiles, withDefaultExport } from './plugins/app-files.js';
<%_ if (typescript) { _%>
import { declarations } from './plugins/declarations.js';
import { styleTypes } from './plugins/style-types.js';
<%_ } _%>
import { stylesheets } from './plugins/stylesheets.js';

const addon = new Addon({ destDir: 'dist', srcDir: 'src' });
<%_ if (typescript && !isSingle) { _%>

// Declarations take most of a build's time, and tests do without them.
const hasTypes = !process.env.SKIP_DECLARATIONS;
<%_ } _%>

// Git does not keep an empty folder.
mkdirSync('public', { recursive: true });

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
    withDefaultExport(
      addon.appReexports(['{components,helpers,modifiers,services}/**/*.js']),
    ),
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
    styleTypes(),
    declarations(
      addon.declarations(
        'declarations',
        'ember-tsc --declaration --project tsconfig.publish.json',
      ),
    ),
<%_ } else if (typescript) { _%>
    styleTypes(),
    hasTypes && declarations(addon.declarations('declarations')),
<%_ } _%>
    // CSS modules, other stylesheets, images and fonts.
    stylesheets(),
    // Apps serve these under the addon's name.
    addon.publicAssets('public', { include: ['**/*'] }),
    checkPublicFiles(),
    addon.clean(),
  ],
};
