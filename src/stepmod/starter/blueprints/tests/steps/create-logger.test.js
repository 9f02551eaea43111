import { createLogger } from '../../dist/src/steps/create-logger.js';
import { assertStep } from '../assert-step.js';

const logger = `export function log(...values) {
  console.info("[shop]", ...values);
}
`;

describe('createLogger', function () {
  it('creates a logger with the prefix', function () {
    assertStep(createLogger, {
      input: {},
      output: { src: { 'logger.mjs': logger } },
      prefix: 'shop',
    });
  });

  it('adds types where the project has TypeScript', function () {
    const types = 'export function log(...values: unknown[]): void;\n';

    assertStep(createLogger, {
      input: { src: { 'a.ts': '' } },
      output: {
        src: { 'a.ts': '', 'logger.d.mts': types, 'logger.mjs': logger },
      },
      prefix: 'shop',
    });
  });

  it('keeps a logger that exists', function () {
    const files = { src: { 'logger.mjs': '// Mine\n' } };

    assertStep(createLogger, { input: files, output: files });
  });
});
