import { basename, posix } from 'node:path';

import { SCRIPT_EXTENSIONS } from '../ast/parse/embedded-scripts.js';
import type { Change, Project } from '../project/types.js';
import { findFiles, type FoundFile, widen } from '../runner/find-files.js';
import type { JobResult } from '../runner/protocol.js';
import {
  type Finding,
  hasExtension,
  type TransformTraits,
} from '../runner/transform.js';
import type { Environment } from './environment.js';
import type { ResolvedRecipe } from './resolve-recipe.js';
import type { Results } from './results.js';
import { liftChange, viewPackage } from './scope.js';
import type { PackageScope, ScanStep, TransformStep } from './types.js';

/** A transform or a scan, with what it gets from its recipe. */
export type PassStep = {
  /** Its place among the steps of its recipe. */
  readonly index: number;
  readonly resolved: ResolvedRecipe;
  readonly scans: Record<string, Record<string, unknown>>;
  readonly step: ScanStep | TransformStep;
};

/**
 * One visit of the files, in which each is read once and goes through all the
 * steps. A pass chooses the files, and turns their results into changes and
 * findings. Its caller runs the transforms, in this process or in workers.
 */
export class Pass {
  /** The project as the steps see it, which in a workspace may be one package. */
  readonly project: Project;
  readonly steps: readonly PassStep[];
  readonly #environment: Environment;
  readonly #results: Results;
  /** What the scan, if there is one, has returned for each path. */
  readonly #scanned = new Map<string, unknown>();
  readonly #scope: PackageScope | undefined;
  #files: readonly FoundFile[] | undefined;

  constructor(
    project: Project,
    steps: readonly PassStep[],
    environment: Environment,
    results: Results,
  ) {
    this.#environment = environment;
    this.#results = results;
    this.#scope = steps[0]?.resolved.scope;
    this.project = viewPackage(project, this.#scope);
    this.steps = steps;
  }

  /** The selected files, of any extension. */
  listFiles(): readonly FoundFile[] {
    const { selection } = this.#environment;

    this.#files ??= findFiles(
      this.project,
      this.steps[0]?.step.wholeProject ? widen(selection) : selection,
      {
        folder: this.#scope?.folder,
        onNote: (note) => this.#results.notes.add(note),
      },
    );

    return this.#files;
  }

  /** The selected files that some transform may want. */
  listFilesFor(transforms: readonly TransformTraits[]): FoundFile[] {
    const given = this.#environment.settings.extensions;
    const wanted = transforms.flatMap(
      ({ extensions }) => extensions ?? SCRIPT_EXTENSIONS,
    );
    const extensions = given ?? [...new Set(wanted)];

    return this.listFiles().filter(
      ({ isNamed, path }) =>
        (isNamed && !given) || hasExtension(path, extensions),
    );
  }

  /** Records a file's result. Gives a `write` if the file changed, and an `error` if it failed. */
  accept(
    file: FoundFile,
    result: JobResult,
    total: number,
  ): Change | undefined {
    const scope = this.#scope;
    const path = scope ? posix.join(scope.folder, file.path) : file.path;

    this.#results.setStatus(path, result.status);

    for (const [index, finding] of result.findings) {
      if (finding.kind === 'scan')
        this.#scanned.set(
          file.path,
          joinScans(this.#scanned.get(file.path), finding.data),
        );
      else this.#record(path, result, finding, this.steps[index] as PassStep);
    }

    this.#environment.onResult?.(path, result, total);

    const change = toChange(file, result);

    return change && liftChange(change, scope);
  }

  /** Hands what a scan found to the later steps. A scan is always last in its pass. */
  finish(): void {
    const { scans, step } = this.steps.at(-1) as PassStep;

    if ('scan' in step) scans[step.name] = Object.fromEntries(this.#scanned);
  }

  #record(
    path: string,
    { status }: JobResult,
    finding: Exclude<Finding, { kind: 'scan' }>,
    passStep: PassStep,
  ): void {
    const { resolved } = passStep;
    const recipe = reportedNameOf(passStep);
    const results = this.#results;

    switch (finding.kind) {
      case 'log':
        results.log(path, finding.message);
        break;
      case 'row':
        results.addRow(resolved, finding.table, { path, ...finding.row });
        break;
      case 'stat':
        results.count(finding.name, finding.quantity);
        break;
      case 'todos':
        for (const [line, message] of finding.todos)
          results.addTodo({ line, message, path, recipe }, finding.source);
        break;
      default:
        // A change does not count if a later transform failed, or took it back.
        if (finding.kind === status)
          results.credit(path, resolved, finding.kind, recipe);
    }
  }
}

/** A file with several scripts is scanned once for each. Lists are joined, and of other data the first counts. */
function joinScans(earlier: unknown, later: unknown): unknown {
  if (Array.isArray(earlier)) return earlier.concat(later);

  return earlier ?? later;
}

/** A transform that was given with `-t` goes by the name of its file. */
function reportedNameOf({ resolved, step }: PassStep): string {
  return 'isPlain' in step && typeof step.transform === 'string'
    ? basename(step.transform)
    : resolved.recipe.name;
}

function toChange(
  { path, shownAs }: FoundFile,
  result: JobResult,
): Change | undefined {
  if (result.status === 'changed') {
    const { basedOn, output } = result;

    return {
      kind: 'write',
      path,
      content: output,
      ...(basedOn && { basedOn }),
    };
  }

  if (result.status !== 'failed') return undefined;

  const { frame, message } = result.failure;

  return {
    kind: 'error',
    path,
    frame,
    message: message.startsWith(shownAs)
      ? path + message.slice(shownAs.length)
      : `${path}: ${message}`,
  };
}
