import { ConfigError, type Layer, type RawNode, type Source, type SourceContext } from 'classconf/core';
import { parseDocument } from '../formats/document';
import { shown, trimSlashes } from './address';
import { ownKeys } from './mount';
import { requireText } from './options';
import type { Attempt, Content, Item } from './store';
import { storeSource } from './store-source';
import { VaultSecrets } from './vault-secrets';
import { type VaultAccess, VaultSession } from './vault-session';

/** Options of `vaultSource`. */
export interface VaultOptions extends VaultAccess {
  /** The secret, as `vault kv get` takes it: `secret/app`, with no `data/` in it. */
  path: string;
}

export function vaultSource(options: VaultOptions): Source {
  const path = requireText('vault', 'path', trimSlashes(requireText('vault', 'path', options.path)));
  if ([options.token, options.appRole, options.kubernetes].filter((way) => way !== undefined).length > 1) {
    throw new ConfigError('vaultSource: give only one of token, appRole and kubernetes');
  }
  const session = new VaultSession(options);
  const secrets = new VaultSecrets(session);

  /** The secret itself, and each one below it that a setting's own key names, as `db` in `db/password`. */
  async function fetch(attempt: Attempt): Promise<Content> {
    const keys = attempt.schema ? ownKeys(attempt.schema, options.at, attempt.name) : [];
    const below = keys.filter((key) => key.includes('/')).map((key) => key.slice(0, key.lastIndexOf('/')));
    const { items, missing } = await secrets.read(path, attempt);
    for (const name of new Set(below)) items.push(...(await secrets.read(`${path}/${name}`, attempt)).items);
    return { items, missing };
  }

  function layerOf({ key, value }: Item, context: SourceContext): Layer {
    const { tree } = parseDocument(value, { path: key, format: 'json' });
    if (key === path) return { tree, key, secret: true };
    const wanted = ownKeys(context.schema, options.at, context.name);
    const entries = fieldsOf(tree)
      .map(([field, node]) => ({ key: `${key.slice(path.length + 1)}/${field}`, value: node }))
      .filter((entry) => wanted.includes(entry.key));
    return { entries: entries.map((entry) => ({ ...entry, path: entry.key.split('/') })), secret: true };
  }

  return storeSource(options, {
    kind: 'vault',
    takes: ['url', 'path', 'namespace', 'token', 'appRole', 'kubernetes'],
    address: (environ) => `${shown(session.server(environ))}/${path}`,
    fetch,
    layers: (items, context) => items.map((item) => layerOf(item, context)),
  });
}

function fieldsOf(tree: RawNode | undefined): [string, RawNode][] {
  return tree?.kind === 'map' ? tree.entries.map(({ key, node }) => [key, node]) : [];
}
