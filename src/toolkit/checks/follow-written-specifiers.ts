// A step may write a specifier that is right, until a later step moves one of its two files.
import { isSourceFile } from '../ast/parse/embedded-scripts.js';
import { lineNumberAt } from '../lines.js';
import { chooseSpecifier } from '../modules/choose-specifier.js';
import { listCandidates } from '../modules/find-importers.js';
import { tryParseModule } from '../modules/read-module.js';
import { Resolver } from '../modules/resolver.js';
import { ancestorsOf } from '../project/paths.js';
import { peekText } from '../project/peek.js';
import type { Stage } from '../project/stage.js';
import type { Comparison } from './comparison.js';
import { escapeSpecifier } from './follow-specifiers.js';

function holdsQuoted(text: string, specifier: string): boolean {
  return ['"', "'", '`'].some((quote) =>
    text.includes(quote + specifier + quote),
  );
}

/** Sees the project as it is, with a file at each path that had one at any time of the run. */
function createPastResolver(stage: Stage): Resolver {
  const past = stage.branch();

  for (const { after, path } of stage.listPlanned()) {
    const isFree =
      !past.kindOf(path) &&
      ancestorsOf(path).every((own) => past.kindOf(own) !== 'file');

    if (!after && isFree)
      past.apply({
        kind: 'create',
        path,
        content: path.endsWith('.json') ? '{}' : '',
      });
  }

  return new Resolver(past);
}

export function followWrittenSpecifiers(
  comparison: Comparison,
  stage: Stage,
): void {
  const { after, before } = comparison;
  const trails = stage.listTrails();
  const newPaths = new Map(
    [...trails].flatMap(([path, trail]) =>
      trail.map((old) => [old, path] as const),
    ),
  );
  let past: Resolver | undefined;

  for (const { path } of stage
    .listPlanned()
    .filter((file) => file.after && isSourceFile(file.path))) {
    const text = peekText(after, path);
    const old = peekText(before, comparison.oldPathOf(path));
    const isBroken = (specifier: string) =>
      !holdsQuoted(old, specifier) &&
      holdsQuoted(text, specifier) &&
      !comparison.graphAfter.resolver.isDependency(path, specifier) &&
      !comparison.graphAfter.resolve(path, specifier);

    if (
      text === old ||
      !listCandidates(text).some(({ specifier }) => isBroken(specifier))
    )
      continue;

    const splices = (tryParseModule({ path, text })?.references ?? []).flatMap(
      ({ end, kind, specifier, start }) => {
        if (kind === 'pattern' || !isBroken(specifier)) return [];

        const [link] = [path, ...(trails.get(path) ?? []).toReversed()].flatMap(
          (importer) => {
            const target = (past ??= createPastResolver(stage)).resolve(
              importer,
              specifier,
            );

            return target ? { importer, target } : [];
          },
        );

        if (!link) return [];

        const target =
          newPaths.get(link.target) ?? comparison.newPathOf(link.target);
        const chosen =
          after.kindOf(target) &&
          chooseSpecifier(
            comparison.graphAfter.resolver,
            specifier,
            link,
            { importer: path, target },
            { hasExtensions: undefined },
          );

        if (chosen)
          return {
            start,
            end,
            text: escapeSpecifier(chosen, text[start - 1]!),
          };
        comparison.todo(
          path,
          lineNumberAt(text, start),
          `This imports ${comparison.describeFate(link.target)}.`,
        );

        return [];
      },
    );

    comparison.splice(path, text, splices);
  }
}
