import { parseDocument } from '../formats/document';
import { statusFailure, StoreFailure } from './failure';
import { type Answer, jsonOf } from './request';
import type { Attempt, Content } from './store';
import type { VaultSession } from './vault-session';

interface Mount {
  /** With its final slash. */
  path: string;
  versioned: boolean;
}

interface MountAnswer {
  data?: { path?: string; type?: string; options?: { version?: string } | null };
}

interface MissingAnswer {
  errors?: string[];
  data?: { metadata?: { destroyed?: boolean; deletion_time?: string } };
}

/** Reads secrets of Vault's key-value engine, whose two versions differ in path and in shape. */
export class VaultSecrets {
  #mount: Mount | undefined;

  constructor(private readonly session: VaultSession) {}

  /** One item, which is the secret's fields as JSON, or none. */
  async read(path: string, attempt: Attempt): Promise<Content> {
    if (this.#mount && `${path}/`.startsWith(this.#mount.path)) {
      const answer = await this.#get(path, this.#mount, attempt);
      if (answer?.status === 200) return contentOf(answer, path, this.#mount);
      // The engine may have been upgraded or moved since, which must not pass for a missing secret.
    }
    const mount = (this.#mount = await this.#findMount(path, attempt));
    const answer = await this.#get(path, mount, attempt);
    if (answer === undefined) return { items: [], missing: 'is an engine; add the name of a secret in it' };
    return contentOf(answer, path, mount);
  }

  async #get(path: string, mount: Mount | undefined, attempt: Attempt): Promise<Answer | undefined> {
    if (mount?.path === `${path}/`) return undefined;
    const api = mount?.versioned ? `${mount.path}data/${path.slice(mount.path.length)}` : path;
    return this.session.get(api, attempt);
  }

  /** Vault refuses this for a mount that isn't there too. Reading the path as it is tells the two apart. */
  async #findMount(path: string, attempt: Attempt): Promise<Mount | undefined> {
    const answer = await this.session.get(`sys/internal/ui/mounts/${path}`, attempt);
    if (answer.status !== 200) return undefined;
    const { data } = jsonOf<MountAnswer>(answer);
    // Another engine would issue new credentials for every poll, and nothing would renew them.
    if (!data?.path || !['kv', 'generic', 'cubbyhole'].includes(data.type ?? '')) {
      throw new StoreFailure('is not in a key-value engine');
    }
    return { path: data.path, versioned: data.options?.version === '2' };
  }
}

function contentOf(answer: Answer, path: string, mount: Mount | undefined): Content {
  if (answer.status === 403) throw statusFailure(403);
  if (answer.status === 404) return { items: [], missing: whyMissing(jsonOf(answer), path, mount) };
  jsonOf(answer);
  // Cut from the text, since JSON.parse would round long numbers, and the rest differs in every answer.
  const scope = mount?.versioned ? 'data.data' : 'data';
  const { tree, text = '' } = parseDocument(answer.body, { path, format: 'json', scope });
  if (tree === undefined) throw new StoreFailure('gave an answer that holds no secret; check the address');
  return { items: [{ key: path, value: Buffer.from(text.slice(tree.start, tree.end)) }] };
}

function whyMissing({ errors, data }: MissingAnswer, path: string, mount: Mount | undefined): string {
  if (errors === undefined && data === undefined) {
    throw new StoreFailure('did not answer as Vault does (HTTP 404); check the address');
  }
  if (data?.metadata?.destroyed) return 'was destroyed';
  if (data?.metadata?.deletion_time) return 'was deleted; vault kv undelete brings it back';
  if (String(errors).includes('no handler for route'))
    return 'is not there: no engine is mounted on its path';
  if (mount?.versioned && path.startsWith(`${mount.path}data/`))
    return 'is not there; leave data/ out of the path';
  return 'is not there';
}
