// Early errors are those that the grammar lets through and the language still
// refuses when it loads a file. Parsing ignores them, so that a file with one can be edited.
import { diagnoseWithBabel } from './babel.js';
import { canUseOxc, languagesOf, syntaxesOf } from './built-in-parsers.js';
import { diagnoseWithOxc, isValidForOxc } from './oxc.js';
import type { Diagnosis, EarlyError, ModuleKind } from './result.js';
import { scriptOf } from './script.js';
import type { ParseSettings } from './settings.js';

/** One parser with one syntax. It gives nothing for a text that it cannot read. */
type Diagnose = (script: string, kind: ModuleKind) => Diagnosis | undefined;

/** The kind of module that a file's extension prescribes. */
export function moduleKindOf(path: string): ModuleKind | undefined {
  if (path.endsWith('.cjs')) return 'commonjs';

  return /\.[mg][jt]s$/i.test(path) ? 'module' : undefined;
}

/** Whether one run of oxc shows that a file parses and has no early error. */
export function passesQuickCheck(
  source: string,
  settings: ParseSettings,
): boolean {
  const { path = '' } = settings;
  const script = scriptOf(source, path);
  const [language] = languagesOf(path, 'babel');

  return (
    script !== undefined &&
    canUseOxc(script, settings) &&
    isValidForOxc(script, language, moduleKindOf(path) ?? 'module')
  );
}

function listDiagnosers(settings: ParseSettings): Diagnose[] {
  const { path = '' } = settings;
  const [language] = languagesOf(path, 'babel');

  const withOxc: Diagnose = (script, kind) => {
    const diagnosis = canUseOxc(script, settings)
      ? diagnoseWithOxc(script, language, kind)
      : undefined;

    return language === 'jsx' && diagnosis?.errors.some(isAboutTypeSyntax)
      ? undefined
      : diagnosis;
  };

  return [
    withOxc,
    ...syntaxesOf(path, language).map(
      (syntax): Diagnose =>
        (script, kind) =>
          diagnoseWithBabel(script, syntax, kind),
    ),
  ];
}

/** A JavaScript file may hold Flow's types, TypeScript's, or legacy decorators, which only Babel accepts there. */
function isAboutTypeSyntax({ message }: EarlyError): boolean {
  return /TypeScript files|^Decorators /.test(message);
}

/** A file with no `import` or `export` gets the benefit of the doubt, unless its kind is known. */
function listErrors(
  diagnose: Diagnose,
  script: string,
  kind: ModuleKind | undefined,
): readonly EarlyError[] | undefined {
  const first = diagnose(script, kind ?? 'module');

  if (kind || first?.hasModuleSyntax || first?.errors.length === 0)
    return first?.errors;

  const second = diagnose(script, 'commonjs');

  if (!first || !second) return (first ?? second)?.errors;

  return first.errors.length < second.errors.length
    ? first.errors
    : second.errors;
}

/** Those of `errors` for which `earlier` has no partner with the same key. */
function subtract(
  errors: readonly EarlyError[],
  earlier: readonly EarlyError[],
  keyOf: (error: EarlyError) => string,
): EarlyError[] {
  const counts = new Map<string, number>();

  for (const key of earlier.map(keyOf))
    counts.set(key, (counts.get(key) ?? 0) + 1);

  return errors.filter((error) => {
    const key = keyOf(error);
    const left = counts.get(key) ?? 0;

    counts.set(key, left - 1);

    return left <= 0;
  });
}

function withoutNames({ message }: EarlyError): string {
  return message.replace(/`[^`]*`|'[^']*'/g, '');
}

/** An error whose name has changed is still the old one, so errors are paired by their message, and then by its wording. */
function findGained(
  before: readonly EarlyError[],
  after: readonly EarlyError[],
): EarlyError | undefined {
  const messageOf = ({ message }: EarlyError) => message;

  return subtract(
    subtract(after, before, messageOf),
    subtract(before, after, messageOf),
    withoutNames,
  )[0];
}

/**
 * An early error that `output` has and `source` lacks. The first parser that
 * reads both is asked, since the messages of two cannot be compared.
 */
export function findGainedEarlyError(
  source: string,
  output: string,
  settings: ParseSettings,
  kind: ModuleKind | undefined,
): EarlyError | undefined {
  const { path = '' } = settings;
  const oldScript = scriptOf(source, path);
  const newScript = scriptOf(output, path);

  if (oldScript === undefined || newScript === undefined) return undefined;

  for (const diagnose of listDiagnosers(settings)) {
    const after = listErrors(diagnose, newScript, kind);

    if (after?.length === 0) return undefined;

    const before = after && listErrors(diagnose, oldScript, kind);

    if (before) return findGained(before, after);
  }

  return undefined;
}
