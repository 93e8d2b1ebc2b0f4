import path from 'node:path';
import { packageAt } from './locate';

export type Format = 'module' | 'commonjs';

/** Plain data, since ES modules are loaded in another thread. */
export interface Compiled {
  /** By absolute path. */
  modules: Map<string, { source: string; format: Format }>;
  /** By importing file, then by specifier: the project's own file that it means, through `paths` too. */
  links: Map<string, Map<string, string>>;
}

export function isTypeScript(file: string): boolean {
  return /\.[cm]?tsx?$/.test(file) && !isDeclaration(file);
}

export function isDeclaration(file: string): boolean {
  return /\.d\.[cm]?ts$/.test(file);
}

export function formatOf(file: string): Format {
  if (/\.[cm]ts$/.test(file)) return file.endsWith('.mts') ? 'module' : 'commonjs';
  return packageAt(path.dirname(file))?.data.type === 'module' ? 'module' : 'commonjs';
}

export function addLink(links: Compiled['links'], importer: string, specifier: string, file: string): void {
  links.set(importer, (links.get(importer) ?? new Map<string, string>()).set(specifier, file));
}
