// What a command works on: a manager's class, options and sources, taken without changing the manager.
import { ConfigManager } from 'classconf';
import {
  isClass,
  sessionOf,
  sourcesOf,
  type Arguments,
  type Loader,
  type Manager,
  type NamedSource,
  type SettingsClass,
  type Source,
  type SourceLayer,
} from 'classconf/core/internal';
import { optionsOf, type VariableOptions } from 'classconf/sources/internal';
import { UsageError } from '../usage-error';

/** A `ConfigManager`, or a class of settings, which then has the standard sources. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a manager of any class
export type Target = ConfigManager<any> | SettingsClass;

/** What every command takes. */
export interface TargetOptions {
  /** For a class: the prefix of its environment variables. */
  identifier?: string;
}

export interface Subject {
  loader: Loader;
  sources: NamedSource[];
  overrides: readonly SourceLayer[];
  /** What the application itself last passed to `load`. */
  args: Arguments;
}

/** The arguments of the loads that a module made as it was imported, failed ones too. */
export const attempts = new WeakMap<object, Arguments>();

export function subjectOf(target: Target, { identifier }: TargetOptions = {}): Subject {
  const manager = isClass(target) ? new ConfigManager(target, { identifier }) : (target as Manager<object>);
  const session = sessionOf(manager);
  if (!session) throw new UsageError('Expected a ConfigManager or a class of settings');
  const { loader, overrides, loaded } = session;
  if (identifier !== undefined && identifier !== loader.options.identifier) {
    throw new UsageError('An identifier is only for a class: a manager has its own');
  }
  const args = loaded?.args ?? attempts.get(manager) ?? {};
  const all = args.overrides ? [...overrides, args.overrides] : overrides;
  return { loader, sources: sourcesOf(manager.sources), overrides: all, args };
}

/** The source that `configPath` redirects. */
export function mainFileOf({ sources }: Subject): Source | undefined {
  return sources.find(({ name }) => name === 'file')?.source;
}

/** How a source names variables. Without a prefix, it reads only fixed `env` names. */
export interface Naming {
  prefix: string | undefined;
  delimiter: string | undefined;
}

/** One for each source of variables, `.env` files first. */
export function namingsOf({ loader, sources }: Subject): Naming[] {
  return ['dotenv', 'env']
    .flatMap((kind) => sources.filter(({ source }) => source.kind === kind))
    .map(({ source }) => optionsOf<VariableOptions>(source))
    .map(({ prefix = loader.options.identifier, delimiter }) => ({ prefix, delimiter }));
}
