import { ConfigError, type Source } from 'classconf/core';
import { readChain } from './modules/chain';
import { findPresets, type Preset } from './modules/presets';
import { checkSourceOptions, identity, type SourceOptions } from './options';
import { resolvePath } from './resolve-path';

/** The options of `moduleSource`. */
export interface ModuleSourceOptions extends SourceOptions {
  /** The folder where relative paths and the search for packages start; by default, the working one. */
  from?: string | URL;
  /** A module that does not exist sets nothing. */
  optional?: boolean;
}

/**
 * Runs JavaScript modules in order: `./file.js`, `package#export` or `preset:name`. Each gives an object, or a
 * function from the values so far to one.
 */
export function moduleSource(modules: string | readonly string[], options: ModuleSourceOptions = {}): Source {
  checkSourceOptions('module', options, ['from', 'optional']);
  const references = [modules].flat();
  if (references.some((reference) => typeof reference !== 'string' || reference === '')) {
    throw new ConfigError('moduleSource needs names of modules, such as ./config.js or package#export');
  }
  return {
    ...identity('module', options),
    read: (context) => readChain(references, options, context),
  };
}

/** The presets that the project and its installed packages offer under `classconf.presets`, by name. */
export function listPresets({ from = '.' }: Pick<ModuleSourceOptions, 'from'> = {}): Preset[] {
  return findPresets(resolvePath(from, process.env));
}
