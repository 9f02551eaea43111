import fs from 'node:fs';
import { delimiter, join } from 'node:path';

import { chromium } from 'playwright-core';

export function launchBrowser() {
  const executablePath =
    process.env.CHROME_BIN ??
    ['chromium', 'chromium-browser', 'google-chrome']
      .flatMap((name) =>
        process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
      )
      .find((path) => fs.existsSync(path));

  if (!executablePath) throw new Error('Install Chromium, or set CHROME_BIN.');

  return chromium.launch({ args: ['--disable-quic'], executablePath });
}
