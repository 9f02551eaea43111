<%_ if (build.hasFastBootTests) { _%>
// FastBoot cannot run what Vite builds. So `ember test` makes a classic build
// of the same app, with the pages in classic/ and only tests/fastboot/.
const { mkdirSync } = require('node:fs');

const { compatBuild } = require('@embroider/compat');
const { buildOnce } = require('@embroider/vite');
const Funnel = require('broccoli-funnel');
const mergeTrees = require('broccoli-merge-trees');
const BaseApp = require('ember-cli/lib/broccoli/ember-app');

const isForVite = Boolean(process.env.EMBROIDER_PREBUILD);

function leaveOutFastBoot(project) {
  // Embroider reads this folder in any app that depends on ember-cli-fastboot.
  mkdirSync('_fastboot_', { recursive: true });

  project.initializeAddons();
  project.addons = project.addons.filter(
    ({ name }) => !name.startsWith('ember-cli-fastboot'),
  );
}

function getClassicOptions() {
  const isLeftOut = (path) =>
    /^(index\.html|test-helper\.\w+)$|^(?!fastboot\/).*[-_]test\.\w+$/.test(path);
  const tests = [
    new Funnel('tests', { exclude: [isLeftOut] }),
    new Funnel('tests', {
      getDestinationPath: (path) => `vite-${path}`,
      include: ['test-helper.*'],
    }),
    'classic/tests',
  ];

  return {
    trees: {
      app: mergeTrees([
        new Funnel('app', { exclude: ['config/environment.js'] }),
        'classic/app',
      ]),
      tests: mergeTrees(tests),
      vendor: 'classic/vendor',
    },
  };
}

class EmberApp extends BaseApp {
  constructor(defaults, options) {
    if (isForVite) leaveOutFastBoot(defaults.project);

    super(defaults, { ...options, ...(!isForVite && getClassicOptions()) });
  }
}

<%_ } else { _%>
// With these, ember-cli-build.js prepares the app and its v1 addons for Vite.
const { compatBuild } = require('@embroider/compat');
const { buildOnce } = require('@embroider/vite');
const EmberApp = require('ember-cli/lib/broccoli/ember-app');

<%_ } _%>
function build(app, options) {
<%_ if (build.hasFastBootTests) { _%>
  if (!isForVite) {
    app.import('vendor/shims.js');

    return app.toTree();
  }

<%_ } _%>
  // Tests register components as they run, so names are resolved at run time.
  return compatBuild(app, buildOnce, { staticInvokables: false, ...options });
}

module.exports = { build, EmberApp };
