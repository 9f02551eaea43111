import type { Publishing } from '../record/addon-record.js';
import { isRecord } from '../../toolkit/config/key-path.js';
import { toRepositoryUrl } from './ask-git.js';
import type { Workspace } from './describe-workspace.js';
import type { Member } from './members.js';

/** For a new addon, from what the repository has. */
export function decidePublishing({
  repository,
  repositoryUrl,
  rootName,
}: Workspace): Publishing {
  const declaredUrl = repository.packages
    .filter(
      ({ location, manifest }) => location === '.' || !manifest.value.private,
    )
    .map(({ manifest }) => readRepositoryUrl(manifest.value.repository))
    .find(Boolean);

  return {
    // The generated release script passes over 0.0.0. Other tools would publish the sample.
    isPrivate: rootName === null && repository.releaseTool !== undefined,
    license: repository.license.id,
    repositoryUrl: declaredUrl ?? repositoryUrl,
  };
}

/** For an update: fills in what was unknown, where the addon's author has not. */
export function completePublishing(
  workspace: Workspace,
  { manifest }: Member,
  recorded: Publishing | undefined,
): Publishing {
  const { license, repository, version } = manifest.value;
  const decided = decidePublishing(workspace);

  return {
    isPrivate:
      recorded?.isPrivate ?? (decided.isPrivate && version === '0.0.0'),
    license:
      recorded?.license ?? (typeof license === 'string' ? license : 'MIT'),
    repositoryUrl:
      recorded?.repositoryUrl ?? (repository ? null : decided.repositoryUrl),
  };
}

/** The text of the repository's own licence file, where the addon has that licence. */
export function findLicenseText(
  { repository }: Workspace,
  { license }: Publishing,
): string | null {
  return license === repository.license.id
    ? (repository.license.text ?? null)
    : null;
}

/** npm wants a full URL in `repository.url`, and takes shorthands in `repository`. */
function readRepositoryUrl(field: unknown): string | undefined {
  const value = isRecord(field) ? field['url'] : field;

  if (typeof value !== 'string') return undefined;

  const [, service = 'github', path] =
    /^(?:(bitbucket|github|gitlab):)?([\w.-]+\/[\w.-]+)$/.exec(value) ?? [];
  const domain = service === 'bitbucket' ? 'org' : 'com';

  return toRepositoryUrl(
    path ? `https://${service}.${domain}/${path}` : value.replace(/^git\+/, ''),
  );
}
