import path from 'node:path';
import { ConfigSourceError, type SourceContext } from 'classconf/core';
import { codeOf, statOf } from '../disk';
import { resolvePath } from '../resolve-path';
import { findPresets } from './presets';
import { resolveModule } from './resolve';

const PRESET = 'preset:';

/** A module's file, and the export that is wanted of it. */
export interface Target {
  file: string;
  name: string | undefined;
}

/** What a reference names. Where that does not exist, it gives the reason, which `optional` may excuse. */
export function locate(reference: string, from: string, context: SourceContext): Target | string {
  if (reference.startsWith(PRESET)) return locatePreset(reference.slice(PRESET.length), from, context);
  // A leading # starts a package's own import name, and a folder's name may hold one too.
  const [, specifier = reference, name] = /^(.+)#([^#/\\.]+)$/.exec(reference) ?? [];
  const asFile = resolvePath(
    specifier.startsWith('file:') ? new URL(specifier) : specifier,
    context.environ,
    from,
  );
  const isFile =
    /^(?:[.~]|file:)/.test(specifier) ||
    path.isAbsolute(specifier) ||
    (path.extname(specifier) !== '' && statOf(asFile)?.isFile());
  try {
    return { file: resolveModule(isFile ? asFile : specifier, path.join(from, 'index.js')), name };
  } catch (error) {
    if (codeOf(error) === 'MODULE_NOT_FOUND') {
      return isFile ? `${asFile} does not exist` : `no file or package ${specifier} is found from ${from}`;
    }
    const [reason] = (error as Error).message.split('\n');
    throw new ConfigSourceError(`${specifier} can't be loaded: ${reason}`, { source: context.name });
  }
}

function locatePreset(name: string, from: string, context: SourceContext): Target | string {
  const presets = findPresets(from);
  const found = presets.filter((preset) => [preset.name, `${preset.package}/${preset.name}`].includes(name));
  if (found.length > 1) {
    const choices = found.map((preset) => `${PRESET}${preset.package}/${preset.name}`).join(' or ');
    throw new ConfigSourceError(`several packages offer the preset "${name}"; write ${choices}`, {
      source: context.name,
    });
  }
  if (found[0]) return locate(found[0].module, from, context);
  const names = [...new Set(presets.map((preset) => preset.name))].join(', ');
  return `no installed package offers the preset "${name}"${names && `; there are ${names}`}`;
}
