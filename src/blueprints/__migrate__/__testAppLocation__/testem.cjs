// Lets the settings of testem.js work with Chromium, as root and without a display.
<%= include('find-browser.cjs') %>

const own = existsSync(join(__dirname, 'testem.js')) ? require('./testem') : {};
const ownArgs = own.browser_args?.Chrome ?? [];

const args = [
  ...[ownArgs.all, ownArgs.ci, ownArgs.args, ownArgs].filter(Array.isArray),
  '--headless',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-dev-shm-usage',
  '--no-first-run',
  '--remote-debugging-port=0',
  // Chrome cannot start its sandbox as root, as in most containers.
  process.getuid?.() === 0 && '--no-sandbox',
];

module.exports = {
  browser_start_timeout: 120,
  disable_watching: true,
  launch_in_ci: ['Chrome'],
  test_page: 'tests/index.html?hidepassed',
  ...own,
  browser_args: {
    ...own.browser_args,
    Chrome: { ci: [...new Set(args.flat().filter(Boolean))] },
  },
  browser_paths: {
    ...(executable && { Chrome: executable }),
    ...own.browser_paths,
  },
};
