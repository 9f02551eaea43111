// Checks the types, and writes the declarations that the entry points lead to
// into dist/types. Users do not install a bundled library, so where a public
// type comes from one, its declarations are copied to dist/types/libraries.
import fs from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';

import ts from 'typescript';

import { writeLicences } from './licences.js';
import { entryPoints, isInstalled, writeOutput } from './manifest.js';

const OUTPUT = resolve('dist/types');

/** The text of each declaration file, by its path. Ends the process on a type error. */
function compile(config) {
  const program = ts.createProgram(config.fileNames, config.options);
  const declarations = new Map();
  const problems = [
    ...ts.getPreEmitDiagnostics(program),
    ...program.emit(undefined, (path, text) =>
      declarations.set(resolve(path), text),
    ).diagnostics,
  ];

  if (problems.length > 0) {
    console.error(
      ts.formatDiagnostics(problems, ts.createCompilerHost(config.options)),
    );
    process.exit(1);
  }

  return declarations;
}

function outputPathOf(path) {
  const [, inLibrary] = /^.*node_modules[\\/](.*)$/.exec(path) ?? [];

  return path.startsWith(OUTPUT) ? path : join(OUTPUT, 'libraries', inLibrary);
}

function specifierBetween(importer, imported) {
  const path = relative(dirname(outputPathOf(importer)), outputPathOf(imported))
    .replaceAll(sep, '/')
    .replace(/\.d\.([cm]?)ts$/, '.$1js');

  return path.startsWith('.') ? path : `./${path}`;
}

/** The string literals that name a module. `ts.preProcessFile` misses `export * as name from`. */
function findSpecifiers(path, text) {
  const literals = [];

  function visit(node) {
    if (node.moduleSpecifier) literals.push(node.moduleSpecifier);
    if (ts.isImportTypeNode(node)) literals.push(node.argument.literal);
    ts.forEachChild(node, visit);
  }

  visit(ts.createSourceFile(path, text, ts.ScriptTarget.Latest));

  return literals;
}

/** The declaration file that a specifier means, unless users have it already. */
function findFileToShip(specifier, importer, options) {
  if (specifier.startsWith('.') && importer.startsWith(OUTPUT))
    return resolve(
      dirname(importer),
      specifier.replace(/\.(c?)js$/, '.d.$1ts'),
    );

  const { resolvedModule } = ts.resolveModuleName(
    specifier,
    importer,
    options,
    ts.sys,
  );

  if (!resolvedModule || isInstalled(resolvedModule.packageId?.name))
    return undefined;

  return resolve(resolvedModule.resolvedFileName);
}

export function emitDeclarations() {
  fs.rmSync(OUTPUT, { force: true, recursive: true });

  const config = ts.getParsedCommandLineOfConfigFile(
    'tsconfig.json',
    { emitDeclarationOnly: true },
    ts.sys,
  );
  const declarations = compile(config);

  // The set grows while the loop runs.
  const shipped = new Set(entryPoints.map(({ types }) => resolve(types)));

  for (const path of shipped) {
    let text = declarations.get(path) ?? fs.readFileSync(path, 'utf8');

    // From the last to the first, so that an edit moves none that is still to come.
    for (const literal of findSpecifiers(path, text).toReversed()) {
      const imported = findFileToShip(literal.text, path, config.options);
      const end = literal.end - 1;

      if (!imported) continue;

      shipped.add(imported);
      text =
        text.slice(0, end - literal.text.length) +
        specifierBetween(path, imported) +
        text.slice(end);
    }

    writeOutput(outputPathOf(path), text);
  }

  writeLicences(
    join(OUTPUT, 'libraries'),
    [...shipped].filter((path) => !path.startsWith(OUTPUT)),
  );
}
