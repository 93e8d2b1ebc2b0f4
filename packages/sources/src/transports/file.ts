import {
  ConfigError,
  ConfigFileError,
  ConfigSourceError,
  type Layer,
  type Source,
  type SourceContext,
} from 'classconf/core';
import { formatFor } from '../formats/registry';
import { diskSource } from './disk-source';
import { fileLayer, requiredLayer, type ReadOptions } from './file-layer';
import { folderSource } from './folder';
import type { Reader } from './footprint';
import { checkSourceOptions, type SourceOptions } from './options';
import { hasProfiles, profiled, profileLayers, profilePath, type ProfileOptions } from './profiles';
import { resolvePath } from './resolve-path';
import { textSource } from './text';

/** The options of `fileSource`. */
export interface FileSourceOptions extends SourceOptions, ReadOptions, ProfileOptions {
  /** A missing file sets nothing. A path from `configPath` or `pathVariable` must exist all the same. */
  optional?: boolean;
  /** Reads every path of the list, each on top of the one before, and not only the first that exists. */
  stack?: boolean;
  /** A variable that names the file to read in place of the given ones. `configPath` beats it. */
  pathVariable?: string;
}

type Path = string | URL;

const FILE_OPTIONS: (keyof FileSourceOptions)[] = [
  'format',
  'rootSection',
  'scope',
  'optional',
  'stack',
  'pathVariable',
  'profile',
  'profileVariable',
];

/**
 * Reads a file in any format. Of a list of paths, the first that exists is read. `{ folder }` reads each file in
 * it, in name order, and `{ text }` or a buffer is a document that you already hold.
 */
export function fileSource(
  input: Path | readonly Path[] | { folder: Path } | { text: string } | Uint8Array,
  options: FileSourceOptions = {},
): Source {
  checkSourceOptions('file', options, FILE_OPTIONS);
  const forms = Object(input) as { folder?: Path; text?: string };
  const content = ArrayBuffer.isView(input) ? input : forms.text;
  if (content === undefined && !forms.folder) return makeFileSource([input].flat() as Path[], options);
  if (hasProfiles(options) || options.pathVariable || options.stack) {
    throw new ConfigError('fileSource takes profiles, pathVariable and stack only with the paths of files');
  }
  return content === undefined ? folderSource(forms.folder!, options) : textSource(content, options);
}

/** `forced` is a profile that beats the options' and must exist. */
function makeFileSource(paths: Path[], options: FileSourceOptions, forced?: string): Source {
  if (!paths.every((path) => (typeof path === 'string' ? path : path?.href))) {
    throw new ConfigError('fileSource needs a path; to take it from a variable, use the option pathVariable');
  }
  const consumed = [options.pathVariable, options.profileVariable].filter((name) => name !== undefined);
  const source = diskSource('file', Object.assign({ paths }, options), (context, reader) => {
    const layers = baseLayers(paths, options, context, reader);
    const bases = layers.map((layer) => layer.file!);
    if (bases.length > 0) {
      // The base decides the format, since `apprc.production` has no extension that could.
      const read = (file: string, base: string): Layer | undefined => {
        const format = options.format ?? formatFor({ path: base }, context).name;
        return fileLayer(file, { ...options, format }, context, reader);
      };
      layers.push(...profileLayers(bases, forced ? { profile: forced } : options, context, read));
      if (hasProfiles(options)) {
        layers.push(...bases.flatMap((base) => read(profilePath(base, 'local'), base) ?? []));
      }
    }
    return [{ ...layers[0], consumed }, ...layers.slice(1)];
  });
  profiled.set(source, {
    declared: hasProfiles(options),
    remake: (profile) => makeFileSource(paths, options, profile),
  });
  return source;
}

/** A file that is optional and missing still gives a layer, so that errors can say where to set things. */
function baseLayers(
  paths: readonly Path[],
  options: FileSourceOptions,
  context: SourceContext,
  reader: Reader,
): Layer[] {
  const read = (file: string): Layer | undefined => fileLayer(file, options, context, reader);
  const missing = (file: string, detail = ''): never => {
    throw new ConfigFileError(`does not exist${detail}`, { path: file });
  };
  if (context.configPath !== undefined) return [requiredLayer(context.configPath, options, context, reader)];

  const named = options.pathVariable && context.environ[options.pathVariable]?.trim();
  if (named) {
    const file = resolvePath(named, context.environ);
    return [read(file) ?? missing(file, `, but ${options.pathVariable} names it`)];
  }

  const files = [...new Set(paths.map((path) => resolvePath(path, context.environ)))];
  const [first, ...others] = files;
  if (first === undefined) {
    if (options.optional) return [];
    const remedy = options.pathVariable ? `set ${options.pathVariable}` : 'the list of paths is empty';
    throw new ConfigSourceError(`has no file to read: ${remedy}`, { source: context.name });
  }
  if (options.stack) return files.map((file) => read(file) ?? (options.optional ? { file } : missing(file)));
  for (const file of files) {
    const layer = read(file);
    if (layer) return [layer];
  }
  if (options.optional) return [{ file: first }];
  return missing(first, others.length > 0 ? `, nor does ${others.join(', or ')}` : '');
}
