import type { Layer, Source, SourceContext } from 'classconf/core';
import { MAX_DOCUMENT_BYTES } from '../formats/limits';
import { formatFor } from '../formats/registry';
import { Footprint } from '../transports/footprint';
import { resolvePath } from '../transports/resolve-path';
import { labelOf, StoreFailure } from './failure';
import { documentLayer } from './layers';
import { requireText, type StoreOptions } from './options';
import { collect } from './request';
import type { Attempt, Content, Item } from './store';
import { storeSource } from './store-source';

/** Options of `sopsSource`. */
export interface SopsOptions extends Omit<StoreOptions, 'ca' | 'pollMs'> {
  /** The format once decrypted; by default, the extension decides. */
  format?: string;
  /** The program to run; by default, the `sops` on the `PATH`. */
  program?: string;
}

/** By the exit status of `sops`. What it prints is dropped, as it can quote the file. */
const EXITS: Record<number, [string, 'denied'?]> = {
  24: ['was altered after it was encrypted: its MAC does not decrypt'],
  25: ['was altered after it was encrypted: a value does not decrypt'],
  51: ['was altered after it was encrypted: its MAC does not match'],
  52: ['was altered after it was encrypted: it has no MAC'],
  128: ["can't be decrypted with any key that sops has", 'denied'],
};

export function sopsSource(path: string | URL, options: SopsOptions = {}): Source {
  requireText('sops', 'path', path && String(path));
  const footprint = new Footprint();

  async function fetch(attempt: Attempt): Promise<Content> {
    const context = attempt.load!;
    const file = resolvePath(path, attempt.environ);
    const encrypted = footprint.reader(context).file(file);
    if (encrypted === undefined) return { items: [] };
    const { name } = formatFor({ path: file, format: options.format }, context);
    const type = isWrapped(encrypted, file) ? 'binary' : name;
    const args = ['--decrypt', '--input-type', type, '--output-type', type, file];
    return { items: [{ key: file, value: await run(options.program ?? 'sops', args, attempt) }] };
  }

  function layerOf(item: Item, context: SourceContext): Layer {
    // Without its text it gives no lines, which would be those of the decrypted copy.
    const { tree, variables } = documentLayer(item, { path: item.key, format: options.format }, context);
    return { tree, variables, file: item.key, secret: true };
  }

  const source = storeSource(options, {
    kind: 'sops',
    takes: ['format', 'program'],
    address: (environ) => resolvePath(path, environ),
    fetch,
    layers: ([item], context) => [layerOf(item!, context)],
  });
  return { ...source, watch: footprint.watch };
}

/** sops encrypts a file whose extension it doesn't know, such as TOML, as one value in a JSON wrapping. */
function isWrapped(encrypted: Buffer, file: string): boolean {
  if (file.endsWith('.json')) return false;
  try {
    return String(Object.keys(JSON.parse(encrypted.toString()) as object)) === 'data,sops';
  } catch {
    return false;
  }
}

/** The plain text comes through a pipe, so it is never on disk. */
async function run(program: string, args: string[], { environ, signal }: Attempt): Promise<Buffer> {
  const { spawn } = require('node:child_process') as typeof import('node:child_process');
  const child = spawn(program, args, {
    env: { PATH: process.env.PATH, ...environ, SOPS_DISABLE_VERSION_CHECK: '1' },
    stdio: ['ignore', 'pipe', 'ignore'],
    signal,
    killSignal: 'SIGKILL',
    windowsHide: true,
  });
  const exited = new Promise<number | null>((resolve, reject) => {
    child.on('close', resolve).on('error', (error) => {
      const reason = labelOf(error) === 'ENOENT' ? 'is not installed' : `won't start (${labelOf(error)})`;
      reject(new StoreFailure(`needs the program ${program}, which ${reason}; install SOPS or give program`));
    });
  });
  const [status, plain] = await Promise.all([
    exited,
    collect(child.stdout, MAX_DOCUMENT_BYTES, args.at(-1)!),
  ]);
  if (status === 0) return plain;
  const unknown = `is no file that sops can decrypt (exit status ${status}); run sops --decrypt on it to see why`;
  const [reason, code] = EXITS[status ?? -1] ?? [unknown];
  throw new StoreFailure(reason, code);
}
