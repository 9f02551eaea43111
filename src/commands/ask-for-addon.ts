import { resolveLocation } from '../scaffolder/options/locations.js';
import {
  layouts,
  refuseContradictions,
} from '../scaffolder/options/packages.js';
import { askForText, choose } from '../toolkit/cli/ask.js';
import { canPrompt } from '../toolkit/cli/terminal.js';
import { UsageError } from '../toolkit/errors.js';
import { checkPackageName } from '../toolkit/packages/package-name.js';
import { resolveRoot } from '../toolkit/project/paths.js';
import { Stage } from '../toolkit/project/stage.js';
import type { Project } from '../toolkit/project/types.js';
import type { AddonPlace, CodemodOptions } from '../types/index.js';
import { Repository } from '../scaffolder/workspace/describe-repository.js';
import { findClaimOn } from '../scaffolder/workspace/find-claimed-folders.js';
import {
  suggestAddonFolder,
  suggestTestAppFolder,
} from '../scaffolder/workspace/suggest-folders.js';

type Complete = CodemodOptions<AddonPlace>;

type Given = Omit<Complete, 'addonName'> & { addonName: string | undefined };

/** A root with one of these has chosen its package manager. */
const WORKSPACE_FILES = ['.yarnrc.yml', 'package.json', 'pnpm-workspace.yaml'];

/** Completes the addon's name and place: by asking on a terminal, and with an error elsewhere. */
export async function askForAddon(
  given: Given,
  { json }: { json?: boolean | undefined },
): Promise<Complete> {
  if (given.addonName !== undefined && hasPlace(given))
    return { ...given, addonName: given.addonName };

  if (json || !canPrompt()) throw describeMissingFlags(given);

  // A wrong flag should fail before any question.
  refuseContradictions(given);
  if (given.addonLocation !== undefined) checkLocation(given.addonLocation);
  if (given.addonDir !== undefined) checkFolder(given.addonDir);

  const project = new Stage(resolveRoot(given.projectRoot));
  const isNew = !WORKSPACE_FILES.some((path) => project.kindOf(path));
  const addonName = checkName(
    given.addonName ??
      (await askForText(
        "What is the addon's package name? For example @my-ui/button",
        '',
        checkName,
      )),
  );
  const options = { ...given, addonName };

  if (isNew && !hasPlace(options) && !impliesMonorepo(options))
    options.layout = await choose('Which layout?', layouts, {
      monorepo: 'Monorepo: addons in packages/, their test apps in tests/',
      single: 'Single package: one addon, with its tests and demo page inside',
    });

  return {
    ...options,
    ...(hasPlace(options) ? {} : await askForPlace(project, options)),
    ...(isNew ? await askForTools(options) : {}),
  };
}

function hasPlace({ addonDir, addonLocation, layout }: AddonPlace): boolean {
  return (addonDir ?? addonLocation) !== undefined || layout === 'single';
}

function impliesMonorepo(given: Given): boolean {
  const { layout, testAppDir, testAppLocation, testAppName } = given;

  return (layout ?? testAppDir ?? testAppLocation ?? testAppName) !== undefined;
}

function describeMissingFlags(given: Given): UsageError {
  const missing = [
    ...(given.addonName === undefined ? ['--addon-name'] : []),
    ...(hasPlace(given) ? [] : ['--addon-location']),
  ];
  const others = hasPlace(given)
    ? ''
    : ' --addon-dir or --layout single can stand in for the location.';

  return new UsageError(
    `Missing ${missing.join(' and ')}.${others} For example: create-v2-addon-repo --addon-name @my-ui/button --addon-location ui/button`,
  );
}

async function askForPlace(
  project: Project,
  options: Complete,
): Promise<Partial<Complete>> {
  const repository = new Repository(project, options);
  const name = options.addonName.replace(/^@.*\//, '');

  if (
    repository.addons.length === 0 &&
    !findClaimOn(repository.claims, 'tests')
  )
    return {
      addonLocation: await askForText(
        'Where does it go, below packages/?',
        name,
        checkLocation,
      ),
    };

  const addonDir = checkFolder(
    await askForText(
      'Which folder does it go in?',
      suggestAddonFolder(repository, name),
      checkFolder,
    ),
  );

  if ((options.testAppDir ?? options.testAppLocation) !== undefined)
    return { addonDir };

  return {
    addonDir,
    testAppDir: await askForText(
      'Which folder does its test app go in?',
      suggestTestAppFolder(repository, addonDir),
      checkFolder,
    ),
  };
}

async function askForTools(options: Complete): Promise<Partial<Complete>> {
  const typescript =
    options.typescript ??
    (await choose('Which language?', ['TypeScript', 'JavaScript'])) ===
      'TypeScript';
  const packageManager =
    options.packageManager ??
    (await choose('Which package manager?', ['pnpm', 'npm', 'yarn'] as const));

  return { packageManager, typescript };
}

function checkName(name: string): string {
  return checkPackageName('--addon-name', name.trim());
}

function checkLocation(path: string): string {
  return resolveLocation('--addon-location', 'packages', path);
}

function checkFolder(path: string): string {
  return resolveLocation('--addon-dir', '.', path);
}
