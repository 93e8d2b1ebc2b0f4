import path from 'node:path';
import {
  ConfigError,
  ConfigFileError,
  ConfigSourceError,
  type Layer,
  type Source,
  type SourceContext,
} from 'classconf/core';

/** Which files are read on top of a base file. */
export interface ProfileOptions {
  /** Also reads `config.PROFILE.yaml`, then `config.local.yaml`, beside `config.yaml`. Commas separate several. */
  profile?: string;
  /** A variable that names the profile. When it is set, it beats `profile`. */
  profileVariable?: string;
}

/** For each file source: whether it was given profiles, and how to make it again with a given one. */
export const profiled = new WeakMap<Source, { declared: boolean; remake(profile: string): Source }>();

/** `profile: undefined` counts, so that the local file is read whether or not a profile is chosen. */
export function hasProfiles(options: ProfileOptions): boolean {
  return 'profile' in options || options.profileVariable !== undefined;
}

/**
 * The same sources, reading `profile` whatever their options and variables say. It goes to those that have
 * profiles, or else to the one named `file`.
 */
export function withProfile(sources: readonly Source[], profile: string): Source[] {
  let targets = sources.filter((source) => profiled.get(source)?.declared);
  if (targets.length === 0) targets = sources.filter((one) => one.name === 'file' && profiled.has(one));
  if (targets.length === 0) throw new ConfigError(`no source reads a file that has a profile "${profile}"`);
  return sources.map((source) => (targets.includes(source) ? profiled.get(source)!.remake(profile) : source));
}

/** `config.yaml` gives `config.production.yaml`, and `.env` gives `.env.production`. */
export function profilePath(file: string, profile: string): string {
  const extension = path.basename(file).startsWith('.env') ? '' : path.extname(file);
  return `${file.slice(0, file.length - extension.length)}.${profile}${extension}`;
}

/** The layers of the chosen profiles, lowest first. Each must have a file beside one of `bases`. */
export function profileLayers(
  bases: readonly string[],
  options: ProfileOptions & { optional?: boolean },
  context: SourceContext,
  read: (file: string, base: string) => Layer | undefined,
): Layer[] {
  const fromVariable = options.profileVariable && context.environ[options.profileVariable]?.trim();
  const variable = fromVariable ? options.profileVariable : undefined;
  const names = (fromVariable || options.profile || '').split(',').map((name) => name.trim());
  return names.filter(Boolean).flatMap((name) => {
    const profile = `the profile "${name}"${variable ? ` (from ${variable})` : ''}`;
    if (/[/\\]/.test(name)) {
      throw new ConfigSourceError(`${profile} must be a name, not a path`, { source: context.name });
    }
    const layers = bases.flatMap((base) => read(profilePath(base, name), base) ?? []);
    // Tools set NODE_ENV for reasons of their own, so it is no request for a file.
    if (layers.length > 0 || variable === 'NODE_ENV') return layers;
    const file = profilePath(bases[0]!, name);
    if (!options.optional)
      throw new ConfigFileError(`does not exist, but ${profile} needs it`, { path: file });
    context.warn(`${profile} sets nothing, as its file does not exist`, { file });
    return [];
  });
}
