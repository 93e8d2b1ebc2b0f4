import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ConfigError } from 'classconf/core';
import { runThen } from './run-then';

/** What a sandbox starts with. */
export interface SandboxOptions {
  /** Contents by relative path. Folders are made as needed. */
  files?: Readonly<Record<string, string | Uint8Array>>;
  /** All the variables that `environ` holds. */
  env?: Readonly<Record<string, string | undefined>>;
}

/** What a test gets from `sandbox`. */
export interface Sandbox {
  /** The temporary folder's absolute path. */
  dir: string;
  /** To pass to `load`. The real environment is neither read nor changed. */
  environ: Record<string, string | undefined>;
}

/** Runs `fn` with these files in a temporary folder, which is removed when it returns or its promise settles. */
export function sandbox<R>({ files = {}, env = {} }: SandboxOptions, fn: (sandbox: Sandbox) => R): R {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'classconf-')));
  const run = (): R => {
    for (const [name, content] of Object.entries(files)) {
      const file = path.resolve(dir, name);
      if (!file.startsWith(dir + path.sep)) throw new ConfigError(`sandbox: ${name} is outside the folder`);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, content);
    }
    return fn({ dir, environ: { ...env } });
  };
  return runThen(run, () => fs.rmSync(dir, { recursive: true, force: true }));
}
