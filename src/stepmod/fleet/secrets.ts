import { unescape } from 'node:querystring';

import { hideCredentials } from '../../toolkit/packages/run-tool.js';
import type { Repository } from './repository-list.js';

export type Redact = (text: string) => string;

const SECRET_NAME = /TOKEN|SECRET|PASSWORD|_AUTH$|API_?KEY|(^|_)PAT$/i;

const KNOWN_FORMS =
  /\b(?:gh[oprsu]_|github_pat_|glpat-)[\w-]{16,}|\bnpm_[A-Za-z\d]{36}|(?<=\bAuthorization: (?:Basic|Bearer|token) )[\w+/=.-]{8,}|(?<=[?&]\w{0,20}token=)[\w%.-]{8,}/gi;

/** Anything shorter would also match ordinary words. */
const MIN_LENGTH = 8;

/** Hides the list's credentials, the environment's tokens, and whatever has the form of one. */
export function createRedact(
  repositories: readonly Repository[],
  env: NodeJS.ProcessEnv,
): Redact {
  const listed = repositories.flatMap(({ credentials = '' }) => {
    const [user = '', ...password] = credentials.split(':');

    // A long user name is a token.
    return [password.join(':'), user.length >= 16 ? user : ''];
  });
  const inherited = Object.entries(env).flatMap(([name, value = '']) =>
    SECRET_NAME.test(name) ? value.split(/\r?\n/) : [],
  );
  const secrets = [...new Set([...listed, ...inherited])]
    .flatMap((secret) => [secret, unescape(secret)])
    .filter(({ length }) => length >= MIN_LENGTH)
    .sort((a, b) => b.length - a.length);

  return (text) =>
    hideCredentials(
      secrets.reduce((rest, secret) => rest.replaceAll(secret, '***'), text),
    ).replace(KNOWN_FORMS, '***');
}

/** A copy of JSON data, with each text in it redacted. */
export function redactData<Data>(data: Data, redact: Redact): Data {
  return JSON.parse(JSON.stringify(data), (_key, value: unknown) =>
    typeof value === 'string' ? redact(value) : value,
  ) as Data;
}
