import type { Repository } from './repository-list.js';
import { type ProcessContext, runProcess } from './run-process.js';

/** GitHub and GitLab offer SSH on port 443 under these names, which serve no API. */
const SSH_ONLY_HOST = /^(?:ssh\.(github\.com)|altssh\.(gitlab\.com))$/;

export function usesSsh({ origin }: Repository): boolean {
  return origin.startsWith('ssh://') || !origin.includes('://');
}

async function askSsh(alias: string, context: ProcessContext): Promise<string> {
  // This prints the settings for a host, and connects to none.
  const { stdout } = await runProcess('ssh', ['-G', '--', alias], context, {
    quiet: ['stdout'],
  });
  const host = /^hostname (\S+)/m.exec(stdout)?.[1] ?? alias;

  return host.toLowerCase().replace(SSH_ONLY_HOST, '$1$2');
}

/** Gives each repository the host that its name stands for in the user's SSH config. */
export async function resolveSshAliases(
  repositories: readonly Repository[],
  context: ProcessContext,
): Promise<Repository[]> {
  const hosts = new Map<string, string>();
  const resolved: Repository[] = [];

  for (const repository of repositories) {
    const { hosted } = repository;

    if (hosted && usesSsh(repository)) {
      const host =
        hosts.get(hosted.host) ?? (await askSsh(hosted.host, context));

      hosts.set(hosted.host, host);
      resolved.push({ ...repository, hosted: { ...hosted, host } });
    } else {
      resolved.push(repository);
    }
  }

  return resolved;
}
