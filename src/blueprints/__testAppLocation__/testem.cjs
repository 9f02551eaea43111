<%= include('find-browser.cjs') %>

const hasOnlyChromium =
  !existsSync('/Applications/Google Chrome.app') &&
  existsSync('/Applications/Chromium.app');

const browser = hasOnlyChromium ? 'Chromium' : 'Chrome';

module.exports = {
  browser_args: {
    [browser]: [
      '--headless',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-dev-shm-usage',
      '--disable-quic',
      '--disable-sync',
      '--no-first-run',
      '--remote-debugging-port=0',
      '--window-size=1280,800',
      // Chrome cannot start its sandbox as root, as in most containers.
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
  },
  browser_paths: executable ? { [browser]: executable } : {},
  browser_start_timeout: 120,
  cwd: 'dist-tests',
  disable_watching: true,
  launch_in_ci: [browser],
  test_page: 'tests/index.html?hidepassed',
};
