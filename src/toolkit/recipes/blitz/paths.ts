// The usual files of a Blitz app. The current folder is the project while a recipe loads and runs.
import fs from 'node:fs';

const extension = (jsx = '') =>
  fs.existsSync('tsconfig.json') ? `.ts${jsx}` : '.js';
const hasSrc = () => fs.existsSync('src/pages');

function page(name: string): string {
  const base = `${hasSrc() ? 'src/' : ''}pages/${name}`;

  return firstOf([`${base}${extension('x')}`, `${base}.jsx`, `${base}.js`]);
}

/** The first that exists, or else the first, for the error to name. */
function firstOf(candidates: [string, ...string[]]): string {
  return candidates.find((path) => fs.existsSync(path)) ?? candidates[0];
}

function setUp(side: string): string {
  const name = `blitz-${side}${extension()}`;

  return fs.existsSync(`app/${name}`) || !fs.existsSync('src')
    ? `app/${name}`
    : `src/${name}`;
}

export const paths = {
  app: (): string => page('_app'),
  appSrcDirectory: (): string => (hasSrc() ? 'src' : 'app'),
  babelConfig: (): string => 'babel.config.js',
  blitzClient: (): string => setUp('client'),
  blitzConfig: (): string =>
    firstOf(['next.config.js', 'blitz.config.ts', 'blitz.config.js']),
  blitzServer: (): string => setUp('server'),
  document: (): string => page('_document'),
  entry: (): string => page('index'),
  nextConfig: (): string => 'next.config.js',
  packageJson: (): string => 'package.json',
  prismaSchema: (): string => 'db/schema.prisma',
};
