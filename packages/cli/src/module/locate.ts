// Finds the module that a command is about: in its arguments, or in package.json.
import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../usage-error';

export interface ModuleReference {
  /** Absolute. */
  file: string;
  /** The export, where one is named. */
  name?: string;
}

/** The nearest file of this name, in a folder or above it. */
export function findUp(name: string, folder: string): string | undefined {
  const file = path.join(folder, name);
  if (fs.existsSync(file)) return file;
  return path.dirname(folder) === folder ? undefined : findUp(name, path.dirname(folder));
}

/** The nearest package.json, as Node finds it. */
export function packageAt(folder: string): { file: string; data: Record<string, unknown> } | undefined {
  const file = findUp('package.json', folder);
  if (!file) return undefined;
  try {
    return { file, data: Object(JSON.parse(fs.readFileSync(file, 'utf8').replace(/^\ufeff/, ''))) };
  } catch {
    throw new UsageError(`${file} can't be read as JSON`);
  }
}

/** The module that package.json names. Its key may hold other things, such as a package's presets. */
export function defaultModule(cwd: string): ModuleReference | undefined {
  const found = packageAt(cwd);
  const key = found?.data.classconf;
  const named = typeof key === 'object' && key !== null ? (key as { module?: unknown }).module : key;
  if (named === undefined) return undefined;
  if (typeof named === 'string' && named !== '') return parseReference(named, path.dirname(found!.file));
  throw new UsageError(`"classconf" in ${found!.file} must be a module's path, or { "module": "PATH" }`);
}

/** Tells a module from a setting's path, for commands that take both. */
export function namesModule(argument: string, cwd: string): boolean {
  if (argument.startsWith('#')) return true;
  if (!/\.[cm]?[jt]sx?(?:#[^#/\\]+)?$/.test(argument)) return false;
  if (fs.existsSync(parseReference(argument, cwd).file)) return true;
  // `loaders.js` could be a setting, but only where the module needs no naming.
  return !argument.includes('=') && (/[/\\#]/.test(argument) || !defaultModule(cwd));
}

/** `#name` alone is another export of the module in package.json. */
export function locate(argument: string | undefined, cwd: string): ModuleReference {
  let reference = argument && !argument.startsWith('#') ? parseReference(argument, cwd) : defaultModule(cwd);
  if (!reference) {
    throw new UsageError(
      'No module is given. Name the one that exports your manager or class, as in "classconf check src/settings.ts", or put "classconf": "src/settings.ts" in package.json.',
    );
  }
  if (argument?.startsWith('#')) reference = { ...reference, name: argument.slice(1) };
  const shown = path.relative(cwd, reference.file) || '.';
  if (!fs.existsSync(reference.file)) throw new UsageError(`The module ${shown} does not exist`);
  if (!fs.statSync(reference.file).isFile() || !/\.[cm]?[jt]sx?$/.test(reference.file)) {
    throw new UsageError(
      `${shown} is no JavaScript or TypeScript module. A configuration file goes after --config.`,
    );
  }
  return { ...reference, file: fs.realpathSync(reference.file) };
}

function parseReference(text: string, folder: string): ModuleReference {
  const [, file = text, name] = /^(.+)#([^#/\\.]+)$/s.exec(text) ?? [];
  return { file: path.resolve(folder, file), name };
}
