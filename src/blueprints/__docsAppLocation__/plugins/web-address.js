import { URL } from 'node:url';

const hosts = {
  bitbucket: 'bitbucket.org',
  gist: 'gist.github.com',
  github: 'github.com',
  gitlab: 'gitlab.com',
};

/** The short forms that package.json allows, such as github:me/ui and me/ui. */
export function expandShorthand(address) {
  const [, service, path] = /^(\w+):(?!\/)(.+)/.exec(address) ?? [];

  if (Object.hasOwn(hosts, service)) return `https://${hosts[service]}/${path}`;

  return /^[\w-]+\/[\w.-]+(#.*)?$/.test(address)
    ? `https://${hosts.github}/${address}`
    : address;
}

/**
 * Where a browser finds the repository that git finds at an address. It holds
 * no credentials. A local path and an SSH alias give nothing.
 */
export function toWebAddress(address) {
  const url = toUrl(address.replace(/^git\+/, ''));

  if (!url || !/^(git|https?|ssh):$/.test(url.protocol)) return undefined;

  const path = url.pathname.replace(/(\.git)?\/*$/, '');

  // What follows a password with a raw slash in it is read as the path.
  if (!path || path.includes('@')) return undefined;
  if (url.protocol.startsWith('http')) return url.origin + path;
  if (!/\.[a-z]+$/i.test(url.hostname)) return undefined;

  const host = url.hostname.replace(/^(alt)?ssh\./, '');

  return host === 'dev.azure.com'
    ? `https://${host}${path.replace(/^\/v3(.*)\//, '$1/_git/')}`
    : `https://${host}${path}`;
}

/** git@host:path is SSH, and npm also takes it with ssh:// before it. */
function toUrl(address) {
  const text = address.includes('://')
    ? address.replace(/^(ssh:\/\/(?:[^/]*@)?[^/:@]+):(?!\d+\/|[^/]*@)/, '$1/')
    : address.replace(/^((?:[^/]*@)?[^/:]+):\/?/, 'ssh://$1/');

  return URL.canParse(text) ? new URL(text) : undefined;
}
