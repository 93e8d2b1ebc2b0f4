// Runs an application's module for its manager or class, and keeps it from acting as the application.
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { ConfigError, maskUrls, messageOf, onlooker, sessionOf, type Manager } from 'classconf/core/internal';
import { codeOf } from 'classconf/sources/internal';
import { attempts, type Target } from '../load/subject';
import { UsageError } from '../usage-error';
import { compile } from './compile';
import { isTypeScript, type Compiled } from './compiled';
import { hookImport, hookRequire } from './hooks';
import type { ModuleReference } from './locate';
import { pickExport } from './pick';

export interface ModuleOptions {
  tsconfig?: string;
  /** The application's own arguments. */
  argv: readonly string[];
  note(message: string): void;
}

/** It changes the process for good, so only the command calls it. */
export async function loadModule({ file, name }: ModuleReference, options: ModuleOptions): Promise<Target> {
  const shown = path.relative('.', file);
  const loaded = new Set<Manager<object>>();
  const failures = new Map<unknown, Manager<object>>();
  onlooker.current = (manager, args, error) => {
    attempts.set(manager, args);
    if (error === undefined) loaded.add(manager as Manager<object>);
    else failures.set(error, manager as Manager<object>);
  };
  process.argv.splice(2, Infinity, ...options.argv);

  // A module that ends the process with 0 must not pass for a check that found nothing.
  const onExit = (): void => {
    options.note(`${shown} ended the process as it was imported, so the command did not run.`);
    process.exitCode ||= 2;
  };
  process.once('exit', onExit);

  let exported: unknown;
  try {
    exported = await run(file, options.tsconfig);
  } catch (error) {
    // With `export const settings = manager.load()`, bad settings leave no exports, just when they are needed.
    const manager = failures.get(error);
    if (!manager) throw error instanceof ConfigError ? error : loadFailure(error, shown);
    const type = sessionOf(manager).loader.type.name;
    options.note(`${shown} stopped as it loaded ${type}; going on with that manager.`);
    return manager;
  } finally {
    process.off('exit', onExit);
  }
  return pickExport(exported, { shown, name }, [...loaded]);
}

async function run(file: string, tsconfig: string | undefined): Promise<unknown> {
  process.setSourceMapsEnabled(true);
  const compiled: Compiled = isTypeScript(file)
    ? compile(file, tsconfig)
    : { modules: new Map(), links: new Map() };
  hookRequire(compiled, tsconfig);
  const modules = [...compiled.modules.values()];
  // The hooks' thread is slow to start, and CommonJS needs it only for `import()`.
  if (modules.some(({ format, source }) => format === 'module' || source.includes('import(')))
    hookImport(compiled);
  if (compiled.modules.get(file)?.format !== 'module') {
    try {
      return createRequire(file)(file);
    } catch (error) {
      if (codeOf(error) !== 'ERR_REQUIRE_ASYNC_MODULE' && codeOf(error) !== 'ERR_REQUIRE_ESM') throw error;
    }
  }
  return import(pathToFileURL(file).href);
}

/** The message's first line, and the innermost place in the project's own code. */
function loadFailure(error: unknown, shown: string): UsageError {
  const stack = String((error as Error | undefined)?.stack ?? '');
  const place = [
    ...stack.matchAll(/(?:^|\(|at )(?:file:\/\/)?((?:\/|\w:\\)[^()\n]+?):(\d+)(?::\d+)?\)?$/gm),
  ].find(([, file]) => !file!.includes('node_modules') && !file!.startsWith(__dirname));
  const where = place ? ` (${path.relative('.', place[1]!)}:${place[2]})` : '';
  return new UsageError(`${shown} failed to load: ${maskUrls(messageOf(error).split('\n')[0]!)}${where}`);
}
