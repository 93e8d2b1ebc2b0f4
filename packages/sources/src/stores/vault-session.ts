import fs from 'node:fs';
import type { Environ } from 'classconf/core';
import { endpoint, parseUrl } from './address';
import { readToken } from './connection';
import { labelOf, statusFailure, StoreFailure } from './failure';
import type { StoreOptions, Token } from './options';
import { type Answer, jsonOf, request } from './request';
import type { Attempt } from './store';

/** How to reach Vault, and one way to log in. */
export interface VaultAccess extends StoreOptions {
  /** By default `VAULT_ADDR`. */
  url?: string | URL;
  /** By default `VAULT_NAMESPACE`. */
  namespace?: string;
  /** By default `VAULT_TOKEN`. */
  token?: Token;
  /** Log in with AppRole, mounted by default at `approle`. */
  appRole?: { roleId: string; secretId?: string; mount?: string };
  /** Log in with the pod's service account, by a method mounted by default at `kubernetes`. */
  kubernetes?: { role: string; tokenFile?: string; mount?: string };
}

const SERVICE_ACCOUNT_TOKEN = '/var/run/secrets/kubernetes.io/serviceaccount/token';

/** Asks Vault with a token, and logs in for one when it has to. */
export class VaultSession {
  readonly #options: VaultAccess;
  readonly #url: URL | undefined;
  #login: { token: string; server: string; attempt: AbortSignal } | undefined;

  constructor(options: VaultAccess) {
    this.#options = options;
    this.#url = options.url === undefined ? undefined : parseUrl('vaultSource: url', options.url);
  }

  server(environ: Environ): URL {
    return this.#url ?? parseUrl('vaultSource: url, or else VAULT_ADDR,', environ.VAULT_ADDR ?? '');
  }

  /** Gives a 200, a 403 or a 404, and throws for all else. */
  async get(path: string, attempt: Attempt): Promise<Answer> {
    const answer = await this.#authorized(path, attempt);
    if (![200, 403, 404].includes(answer.status)) throw vaultFailure(answer);
    return answer;
  }

  async #authorized(path: string, attempt: Attempt): Promise<Answer> {
    const { appRole, kubernetes, token } = this.#options;
    if (!appRole && !kubernetes) {
      // With no token at all, a Vault agent in between may add its own.
      return this.#send(path, attempt, await readToken(token ?? attempt.environ.VAULT_TOKEN));
    }
    const server = this.server(attempt.environ).href;
    if (this.#login?.server === server) {
      const answer = await this.#send(path, attempt, this.#login.token);
      // A token that has expired is refused just as one without the right is.
      if (answer.status !== 403 || this.#login.attempt === attempt.signal) return answer;
    }
    this.#login = { token: await this.#logIn(attempt), server, attempt: attempt.signal };
    return this.#send(path, attempt, this.#login.token);
  }

  async #logIn(attempt: Attempt): Promise<string> {
    const { appRole, kubernetes } = this.#options;
    const mount = appRole ? (appRole.mount ?? 'approle') : (kubernetes?.mount ?? 'kubernetes');
    const body = appRole
      ? { role_id: appRole.roleId, secret_id: appRole.secretId }
      : { role: kubernetes?.role, jwt: readJwt(kubernetes?.tokenFile ?? SERVICE_ACCOUNT_TOKEN) };
    const answer = await this.#send(`auth/${mount}/login`, attempt, undefined, JSON.stringify(body));
    if ([400, 401, 403, 404].includes(answer.status)) {
      throw new StoreFailure(`refused the login at auth/${mount} (HTTP ${answer.status})`, 'denied');
    }
    if (answer.status !== 200) throw vaultFailure(answer);
    const token = jsonOf<{ auth?: { client_token?: string } }>(answer).auth?.client_token;
    if (!token) throw new StoreFailure(`gave no token for the login at auth/${mount}`, 'denied');
    return token;
  }

  #send(path: string, { environ, signal }: Attempt, token?: string, body?: string): Promise<Answer> {
    const namespace = this.#options.namespace ?? (environ.VAULT_NAMESPACE || undefined);
    return request(endpoint(this.server(environ), `v1/${path}`), {
      signal,
      method: body === undefined ? 'GET' : 'POST',
      headers: { 'x-vault-token': token, 'x-vault-namespace': namespace, 'x-vault-request': 'true' },
      body,
      ca: this.#options.ca ?? (environ.VAULT_CACERT || undefined),
    });
  }
}

function vaultFailure({ status, body }: Answer): StoreFailure {
  if (status === 503 && body.includes('sealed')) return new StoreFailure('is sealed', 'unreachable');
  // A replica that has not caught up.
  if (status === 412) return new StoreFailure('is unavailable (HTTP 412)', 'unreachable');
  return statusFailure(status);
}

/** Read for each login, as Kubernetes replaces it. */
function readJwt(file: string): string {
  try {
    return fs.readFileSync(file, 'utf8').trim();
  } catch (error) {
    throw new StoreFailure(`needs the service account's token, ${file} (${labelOf(error)})`, 'denied');
  }
}
