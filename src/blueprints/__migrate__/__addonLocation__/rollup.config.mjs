<%_
const { appFiles, loneTemplates, publicFolder, reexports, stylesheets } = build;
const hasAppFiles = appFiles.length > 0;
const hasExports = Object.keys(reexports.exports).length > 0;
const hasNames = Object.keys(reexports.names).length > 0;
_%>
<%_ if (hasAppFiles) { _%>
import { readFileSync } from 'node:fs';

<%_ } _%>
import { Addon } from '@embroider/addon-dev/rollup';
import { babel } from '@rollup/plugin-babel';
<%_ if (build.sass) { _%>
import { compile } from 'sass';
<%_ } _%>

const addon = new Addon({ destDir: 'dist', srcDir: 'src' });

// What apps may use by name. The patterns name built files, so they end in .js.
<%= constant('reexported', reexports.include) %>

<%= constant('notReexported', reexports.exclude) %>
<%_ if (hasExports) { _%>

// The modules that pass on more than their default export.
<%= constant('appExports', reexports.exports) %>
<%_ } _%>
<%_ if (hasNames) { _%>

// The modules that have another name in an app.
<%= constant('appNames', reexports.names) %>
<%_ } _%>
<%_ if (hasAppFiles) { _%>

// The files in app/ that become part of each app as they are.
<%= constant('appFiles', appFiles) %>

/** Lets appReexports list those files too, in place of modules of their names. */
function withAppFiles(plugin) {
  return {
    ...plugin,
    generateBundle(options, bundle) {
      const files = Object.fromEntries(appFiles.map((name) => [name]));

      plugin.generateBundle.call(this, options, { ...bundle, ...files });

      for (const name of appFiles) {
        bundle[`_app_/${name}`].source = readFileSync(`app/${name}`);
      }
    },
  };
}
<%_ } _%>
<%_ if (build.sass) { _%>

const compileSass = {
  name: 'compile-sass',
  buildStart() {
    const { css } = compile(<%= js(build.sass) %>, {
      loadPaths: ['.', 'node_modules'],
    });

    this.addWatchFile('src/styles');
    this.emitFile({ fileName: 'addon.css', source: css, type: 'asset' });
  },
};
<%_ } _%>
<%_ if (stylesheets.length > 0) { _%>

function importStyles({ fileName }) {
  const up = '../'.repeat(fileName.split('/').length);

  return fileName.startsWith('test-support/')
    ? ''
    : `import '${up}vendor-styles.css';`;
}
<%_ } _%>

<%_ if (hasAppFiles) { _%>
const appReexports = addon.appReexports([...reexported, ...appFiles], {
<%_ } else { _%>
const appReexports = addon.appReexports(reexported, {
<%_ } _%>
  exclude: notReexported,
<%_ if (hasExports) { _%>
  exports: (name) => appExports[name],
<%_ } _%>
<%_ if (hasNames) { _%>
  mapFilename: (name) => appNames[name],
<%_ } _%>
});

export default {
<%_ if (typescript) { _%>
  onwarn(warning, warn) {
    // A file with only types builds to nothing.
    if (warning.code !== 'EMPTY_BUNDLE') warn(warning);
  },
<%_ } _%>
<%_ if (stylesheets.length > 0) { _%>
  output: { ...addon.output(), banner: importStyles },
<%_ } else { _%>
  output: addon.output(),
<%_ } _%>
  plugins: [
    // What apps may import.
    addon.publicEntrypoints(['**/*.js'], { exclude: ['**/*.d.ts'] }),
    <%= hasAppFiles ? 'withAppFiles(appReexports)' : 'appReexports' %>,
    addon.dependencies(),
    babel({
      babelHelpers: 'bundled',
      configFile: './babel.publish.mjs',
      extensions: [<%= typescript ? "'.gjs', '.gts', '.js', '.ts'" : "'.gjs', '.js'" %>],
    }),
<%_ if (loneTemplates.length > 0) { _%>
    addon.hbs({ excludeColocation: <%= js(loneTemplates) %> }),
<%_ } else { _%>
    addon.hbs(),
<%_ } _%>
    addon.gjs(),
<%_ if (build.declarations) { _%>
    addon.declarations('declarations', '<%= build.declarations %>'),
<%_ } _%>
    addon.keepAssets(['**/*.css']),
<%_ if (build.sass) { _%>
    compileSass,
<%_ } _%>
<%_ if (publicFolder) { _%>
    addon.publicAssets(<%= js(publicFolder.folder) %><%= publicFolder.namespace === addon.name ? '' : `, { namespace: ${js(publicFolder.namespace)} }` %>),
<%_ } _%>
    addon.clean(),
  ],
  // As in a v1 build, an export that is missing, such as a type, is undefined.
  shimMissingExports: true,
};
